import { mkdir, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import type { Calibration, Weights } from '../../lib/common/linear.ts';
import { PACKAGE_ROOT } from '../../lib/platform/config/paths.ts';
import { attemptAll, fitConfidence, fitQuoting } from './answering.ts';
import { collectExamples, type Example, FITTED_SETS, openWorkspace, WORK_FOLDER } from './examples.ts';
import { fitFollowUp, fitRanking } from './ranking.ts';
import { rememberingResults } from './remembering-results.ts';
import { describeTrade } from './trade.ts';

const { values } = parseArgs({ options: { reuse: { type: 'boolean', default: false } }, strict: false });

/** Lets a stage's features be gathered before it has weights. */
const UNFITTED: Weights = new Proxy({}, { get: () => 0 });

await mkdir(WORK_FOLDER, { recursive: true });
const relevance = rememberingResults((await openWorkspace('models')).relevance, join(WORK_FOLDER, 'results.db'));
const calibration: Calibration = { followUp: UNFITTED, ranking: UNFITTED, quote: UNFITTED, confidence: UNFITTED };
const examples: Example[] = [];
for (const folder of FITTED_SETS)
  examples.push(...(await collectExamples(folder, { relevance, calibration }, values.reuse === true)));

console.log('Fitting the follow-up test and the ranking');
calibration.followUp = await fitFollowUp(examples);
calibration.ranking = await fitRanking(examples);
console.log('Fitting the choice of quote');
calibration.quote = await fitQuoting(examples);
console.log('Fitting the confidence');
const attempts = await attemptAll(examples);
calibration.confidence = fitConfidence(attempts);
await writeFile(
  join(PACKAGE_ROOT, 'lib/knowledge/search/fitted.weights.json'),
  `${JSON.stringify(calibration, null, 2)}\n`,
);
console.log(describeTrade(attempts, calibration.confidence));
for (const app of new Set(examples.map(({ app }) => app))) await app.close();
process.exit();
