import { join } from 'node:path';
import { quantile, sum } from '../lib/common/numbers.ts';
import { PACKAGE_ROOT } from '../lib/platform/config/paths.ts';
import { readDocuments, readQuestions } from '../lib/quality/evaluation/eval-set.ts';
import { type BenchResult, count, type Setup } from './support/measure.ts';
import { megabytesOf } from './support/megabytes.ts';
import { emptyPlace } from './support/place.ts';
import { startServer, timeAnswers } from './support/server.ts';

async function measure(setup: Setup, set: string): Promise<{ time: number; memory: number }> {
  const folder = join(PACKAGE_ROOT, 'eval', 'sets', set);
  const place = await emptyPlace(setup, { embedded: true });
  const settings = { KNOWLEDGE_BASE_DIR: place.emptyFolder, ANSWER_CACHE_HOURS: '0' };
  const loading = await startServer(setup, place, settings);
  for (const { id, text } of await readDocuments(folder)) await loading.addText(id, text);
  await loading.stop();
  // A second start, so that the processes that only ingest are not counted.
  const server = await startServer(setup, place, settings);
  const times = await timeAnswers(server, (await readQuestions(folder)).slice(0, setup.quick ? 20 : 60));
  const memory = sum(megabytesOf(server.pid));
  await server.stop();
  return { time: quantile(times, 0.5), memory };
}

export async function run(setup: Setup): Promise<BenchResult> {
  if (process.platform !== 'linux') return { rows: [], method: 'Skipped: it reads /proc, which only Linux has.' };
  const [english, german] = [await measure(setup, 'fernhollow-cycles'), await measure(setup, 'fernhollow-cycles-de')];
  const compared = (figure: 'time' | 'memory', unit: string): string =>
    `${(german[figure] / english[figure]).toFixed(2)} (${count(german[figure])} and ${count(english[figure])} ${unit})`;
  return {
    rows: [
      { work: 'A new answer, p50: German over English', measured: compared('time', 'ms') },
      { work: 'Memory of all processes: German over English', measured: compared('memory', 'MB') },
    ],
    method:
      'One shop in English and in its German translation, each on a server of its own, is asked the same questions over HTTP.',
  };
}
