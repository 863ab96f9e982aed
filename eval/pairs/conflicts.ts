import { readFile, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { z } from 'zod';
import { type Features, sigmoid, weigh, type Weights } from '../../lib/calibration/linear.ts';
import { parseConfig } from '../../lib/config/config.ts';
import { PACKAGE_ROOT } from '../../lib/config/paths.ts';
import { CONFLICT_FROM, contradictions, type Judges, pairFigures } from '../../lib/conflicts/compare.ts';
import { featuresOf } from '../../lib/conflicts/features.ts';
import { createLikeness } from '../../lib/conflicts/likeness.ts';
import { readStatement } from '../../lib/conflicts/statements.ts';
import { createLocalModels } from '../../lib/models/local/local-models.ts';
import { loadDictionary } from '../../lib/search/dictionary.ts';
import { fitVerdicts } from '../fit/regression.ts';

const FOLDS = 5;
const PENALTY = 3;

const statementSchema = z
  .object({ title: z.string(), heading: z.string(), text: z.string() })
  .transform((wording) => readStatement(wording));
const pairSchema = z.object({ label: z.enum(['conflict', 'similar']), a: statementSchema, b: statementSchema });

type Pair = z.infer<typeof pairSchema>;

/** A pair with the features of each difference that no rule explained. */
interface Example {
  isConflict: boolean;
  differences: Features[];
}

async function readPairs(path: string): Promise<Pair[]> {
  const lines = (await readFile(path, 'utf8')).split('\n').filter((line) => line.trim());
  return lines.map((line) => pairSchema.parse(JSON.parse(line)));
}

function report(name: string, pairs: Pair[], flags: boolean[]): void {
  const conflicts = pairs.filter(({ label }) => label === 'conflict').length;
  const flagged = pairs.filter((_, index) => flags[index]);
  const right = flagged.filter(({ label }) => label === 'conflict').length;
  const share = (total: number): string => `${total ? ((100 * right) / total).toFixed(1) : '-'}% (${right}/${total})`;
  console.log(`${name}: ${pairs.length} pairs, precision ${share(flagged.length)}, recall ${share(conflicts)}`);
}

async function measure(judges: Judges, path: string): Promise<void> {
  const pairs = await readPairs(path);
  const flags: boolean[] = [];
  for (const { a, b } of pairs) flags.push((await contradictions(judges, a, b)).length > 0);
  report(path, pairs, flags);
}

function fitOn(examples: Example[]): Weights {
  const verdicts = examples.flatMap(({ isConflict, differences: [features] }) =>
    features ? [{ features, holds: isConflict, weight: 1 }] : [],
  );
  return fitVerdicts(verdicts, PENALTY);
}

function crossValidate(examples: Example[]): boolean[] {
  const folds = Array.from({ length: FOLDS }, (_, fold) => fitOn(examples.filter((_, at) => at % FOLDS !== fold)));
  return examples.map(({ differences }, at) =>
    differences.some((features) => sigmoid(weigh(folds[at % FOLDS]!, features)) >= CONFLICT_FROM),
  );
}

async function fit(judges: Judges, pairs: Pair[]): Promise<void> {
  const examples: Example[] = [];
  for (const { label, a, b } of pairs) {
    const paired = await pairFigures(judges, a, b);
    const differences = await Promise.all(paired.map(([own, other]) => featuresOf(judges.likeness, own, other)));
    examples.push({ isConflict: label === 'conflict', differences });
  }
  const byCosine = examples.map((example) => ({
    ...example,
    differences: example.differences.map(({ cosine }) => ({ cosine: cosine! })),
  }));
  report('Cross-validated, by a threshold on the cosine', pairs, crossValidate(byCosine));
  report('Cross-validated, by all features', pairs, crossValidate(examples));
  const weights = `${JSON.stringify(fitOn(examples), null, 2)}\n`;
  await writeFile(join(PACKAGE_ROOT, 'lib/conflicts/fitted.weights.json'), weights);
}

const { values, positionals: paths } = parseArgs({ options: { fit: { type: 'boolean' } }, allowPositionals: true });
if (paths.length === 0) {
  console.error('Usage: node eval/pairs/conflicts.ts [--fit] FILE…\n--fit cross-validates and rewrites the weights.');
  process.exit(1);
}

const config = parseConfig(process.env);
const models = createLocalModels({ cacheDir: config.MODEL_CACHE_DIR, endpoint: config.HF_ENDPOINT });
try {
  const judges = { likeness: createLikeness(await models.judge()), dictionary: await loadDictionary() };
  if (values.fit) await fit(judges, (await Promise.all(paths.map(readPairs))).flat());
  else for (const path of paths) await measure(judges, path);
} finally {
  models.stop();
}
