import { mkdir, writeFile } from 'node:fs/promises';
import { join, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { PACKAGE_ROOT } from '../../lib/config/paths.ts';
import { READER } from '../../lib/models/local/catalog.ts';
import { attemptAll, fitConfidence, fitQuoting, fitReader } from './answering.ts';
import { collectExamples, openWorkspace, WORK_FOLDER } from './examples.ts';
import { fitRanking } from './ranking.ts';
import { openMemory } from './remembering-judge.ts';
import { describeTrade } from './trade.ts';

const { values, positionals } = parseArgs({
  options: { reuse: { type: 'boolean', default: false }, reader: { type: 'boolean', default: true } },
  allowPositionals: true,
  allowNegative: true,
});
if (!positionals[0]) {
  console.error(
    'Usage: npm run fit -- FOLDER [--reuse] [--no-reader]\nFOLDER holds doc2dial, clinc-oos, mtrag and scifact. See docs/quality.md.',
  );
  process.exit(1);
}

await mkdir(WORK_FOLDER, { recursive: true });
const examples = await collectExamples(resolve(process.env.INIT_CWD ?? '.', positionals[0]), values.reuse);
const fitted = examples.filter((example) => example.fitted);
const app = await openWorkspace('models', values.reader ? { READER_MODEL: READER.repository } : {});
const memory = openMemory(join(WORK_FOLDER, 'results.db'));
app.judge = memory.judge(app.judge);
app.reader &&= memory.reader(app.reader);
const save = (): Promise<void> =>
  writeFile(join(PACKAGE_ROOT, 'lib/calibration/fitted.weights.json'), `${JSON.stringify(app.calibration, null, 2)}\n`);

console.log('Fitting the ranking');
await fitRanking(app, fitted);
console.log('Fitting the choice of quote');
await fitQuoting(app, fitted);
console.log('Fitting the confidence');
const attempts = await attemptAll(app, examples);
fitConfidence(app, attempts);
await save();
console.log(describeTrade(attempts, ({ confidence }) => confidence));
if (app.reader) {
  console.log('Fitting the reader');
  await fitReader(app, app.reader, attempts);
  await save();
  console.log(describeTrade(attempts, ({ confidence, readerConfidence }) => readerConfidence ?? confidence));
}
await app.close();
process.exit();
