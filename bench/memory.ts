import { mean, sum } from '../lib/common/numbers.ts';
import { atMost, count, type BenchResult, type Setup } from './support/measure.ts';
import { megabytesOf } from './support/megabytes.ts';
import { emptyPlace } from './support/place.ts';
import { startServer } from './support/server.ts';
import { documentsOf, questionsOf } from './support/sets.ts';

/** Of the later questions, one in this many is new. The rest repeat one of the latest. */
const NEW_EVERY = 5;
const SAMPLE_EVERY = 25;

export async function run(setup: Setup): Promise<BenchResult> {
  if (process.platform !== 'linux') return { rows: [], method: 'Skipped: it reads /proc, which only Linux has.' };
  const place = await emptyPlace(setup, { embedded: true });
  const server = await startServer(setup, place, { KNOWLEDGE_BASE_DIR: place.emptyFolder, ANSWER_CACHE_HOURS: '0' });
  for (const { name, text } of await documentsOf(setup)) await server.addText(name, text);
  const questions = await questionsOf(setup.sets[0]!, setup.quick ? 50 : Infinity);
  for (const question of questions) await server.ask(question);
  const [launcher = 0, own = 0, ...children] = megabytesOf(server.pid);

  const total = setup.quick ? 500 : 5000;
  const samples: number[] = [];
  for (let asked = 0; asked < total; asked++) {
    const number = Math.max(0, Math.floor(asked / NEW_EVERY) - (asked % NEW_EVERY));
    const { question } = questions[number % questions.length]!;
    await server.ask({ question: `${question} (order ${number})`, history: [] });
    if (asked % SAMPLE_EVERY === 0) samples.push(sum(megabytesOf(server.pid)));
  }
  const fifths = [0, 1, 2, 3, 4].map((fifth) =>
    mean(samples.slice((fifth * samples.length) / 5, ((fifth + 1) * samples.length) / 5)),
  );
  return {
    rows: [
      atMost(
        'Server memory after ingesting and answering, GB',
        (launcher + own + sum(children)) / 1000,
        1.2,
        `server and database ${count(launcher + own)} MB, models ${count(sum(children))} MB`,
      ),
      atMost(
        `Memory over ${count(total)} more questions: last fifth over first`,
        fifths[4]! / fifths[0]!,
        1.05,
        `${fifths.map(count).join(', ')} MB`,
      ),
    ],
    method: `The proportional set size of the server and its child processes, on the embedded database, with no answer reused.
      It ingests the documents and answers ${questions.length} questions with their history. Of the ${count(total)} that follow, one in ${NEW_EVERY} is new;
      the others are searched, judged and stored in full, but the models remember their scores.`,
  };
}
