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

const flag = { type: 'boolean', default: false } as const;
const { values } = parseArgs({ options: { reuse: flag, multilingual: flag }, strict: false });
const kind = values.multilingual ? 'multilingual' : 'english';

/** Lets a stage's features be gathered before it has weights. */
const UNFITTED: Weights = new Proxy({}, { get: () => 0 });

/**
 * In log-odds. The translated shops are small, and larger documents have more passages that fit a question by chance.
 * It trades some right answers for fewer answers to questions that nothing covers.
 */
const MULTILINGUAL_CAUTION = 0.5;

await mkdir(WORK_FOLDER, { recursive: true });
const models = await openWorkspace('models');
const relevance = rememberingResults(
  values.multilingual ? (await models.multilingual()).relevance : models.relevance,
  join(WORK_FOLDER, `${kind}-results.db`),
);
const calibration: Calibration = { followUp: UNFITTED, ranking: UNFITTED, quote: UNFITTED, confidence: UNFITTED };
const examples: Example[] = [];
const judges = { relevance, calibration };
const shared = values.multilingual ? { multilingual: async () => judges } : judges;
for (const set of FITTED_SETS[kind]) {
  const found = await collectExamples(set, shared, values.reuse === true);
  examples.push(...found.filter(({ retrieval }) => retrieval.judge === kind));
}

console.log('Fitting the follow-up test and the ranking');
// The translated sets have too few conversations, and the signs of a follow-up weigh alike in every language.
calibration.followUp = values.multilingual ? models.calibration.followUp : await fitFollowUp(examples);
calibration.ranking = await fitRanking(examples);
console.log('Fitting the choice of quote');
calibration.quote = await fitQuoting(examples);
console.log('Fitting the confidence');
const attempts = await attemptAll(examples);
calibration.confidence = fitConfidence(attempts);
if (values.multilingual)
  calibration.confidence.bias = Number((calibration.confidence.bias! - MULTILINGUAL_CAUTION).toFixed(4));
await writeFile(
  join(PACKAGE_ROOT, `lib/knowledge/search/${values.multilingual ? 'multilingual' : 'fitted'}.weights.json`),
  `${JSON.stringify(calibration, null, 2)}\n`,
);
console.log(describeTrade(attempts, calibration.confidence));
for (const app of new Set(examples.map(({ app }) => app))) await app.close();
process.exit();
