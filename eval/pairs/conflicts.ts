import { writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { z } from 'zod';
import type { Features } from '../../lib/common/linear.ts';
import { PACKAGE_ROOT } from '../../lib/platform/config/paths.ts';
import {
  CONFLICT_FROM,
  type ConflictModel,
  contradictions,
  pairFigures,
  probabilityOf,
} from '../../lib/quality/conflicts/compare.ts';
import { featuresOf, type Comparers } from '../../lib/quality/conflicts/features.ts';
import { createLikeness } from '../../lib/quality/conflicts/likeness.ts';
import { readStatement } from '../../lib/quality/conflicts/statements.ts';
import { loadDictionary } from '../../lib/language/english/dictionary.ts';
import { fitVerdicts } from '../fit/regression.ts';
import { FOLDS, runScript } from './script.ts';

const PENALTY = 6;
/** Unrelated pairs outnumber conflicts by three to one, which alone would cost reworded conflicts. */
const WEIGHTS = { conflict: 1, similar: 1, unrelated: 0.5 };

const statementSchema = z
  .object({ title: z.string(), heading: z.string(), text: z.string(), leadIn: z.string().optional() })
  .transform((wording) => readStatement(wording));
const pairSchema = z.object({
  label: z.enum(['conflict', 'similar', 'unrelated']),
  /** Pairs from one business share statements, so they stay in one fold. */
  business: z.string().optional(),
  a: statementSchema,
  b: statementSchema,
});

type Pair = z.infer<typeof pairSchema>;

interface Example {
  label: Pair['label'];
  fold: number;
  /** The features of each pair of differing figures, the most alike first. */
  differences: Features[];
}

function report(name: string, pairs: Pair[], flags: boolean[]): void {
  const count = (label: Pair['label'], among = pairs): number => among.filter((pair) => pair.label === label).length;
  const flagged = pairs.filter((_, index) => flags[index]);
  const right = count('conflict', flagged);
  const share = (total: number): string => `${total ? ((100 * right) / total).toFixed(1) : '-'}% (${right}/${total})`;
  const precision = share(right + count('similar', flagged));
  const alarms = count('unrelated')
    ? `, false alarms ${count('unrelated', flagged)}/${count('unrelated')} unrelated`
    : '';
  console.log(`${name}: ${pairs.length} pairs, precision ${precision}, recall ${share(count('conflict'))}${alarms}`);
}

function fitOn(examples: Example[]): ConflictModel {
  const against = (negative: Pair['label']): ConflictModel['sameCase'] =>
    fitVerdicts(
      examples.flatMap(({ label, differences: [features] }) =>
        features && ['conflict', negative].includes(label)
          ? [{ features, holds: label === 'conflict', weight: WEIGHTS[label] }]
          : [],
      ),
      PENALTY,
    );
  return { sameSubject: against('unrelated'), sameCase: against('similar') };
}

async function fit(comparers: Comparers, pairs: Pair[]): Promise<void> {
  if (new Set(pairs.map(({ label }) => label)).size < 3)
    throw new Error('Fitting needs conflicting, similar and unrelated pairs. Pass all the files.');
  const businesses = [...new Set(pairs.map(({ business }) => business))];
  const examples: Example[] = [];
  for (const [index, { label, business, a, b }] of pairs.entries()) {
    const differences: Features[] = [];
    for (const [own, other] of await pairFigures(comparers, a, b))
      differences.push(await featuresOf(comparers, own, other));
    examples.push({ label, fold: (business ? businesses.indexOf(business) : index) % FOLDS, differences });
  }
  const models = Array.from({ length: FOLDS }, (_, left) => fitOn(examples.filter(({ fold }) => fold !== left)));
  const flags = examples.map(({ fold, differences }) =>
    differences.some((features) => probabilityOf(models[fold]!, features) >= CONFLICT_FROM),
  );
  report('Cross-validated', pairs, flags);
  const weights = `${JSON.stringify(fitOn(examples), null, 2)}\n`;
  await writeFile(join(PACKAGE_ROOT, 'lib/quality/conflicts/fitted.weights.json'), weights);
}

await runScript(pairSchema, async ({ relevance, fit: shouldFit, files }) => {
  const comparers = { likeness: createLikeness(relevance), dictionary: await loadDictionary() };
  if (shouldFit)
    return fit(
      comparers,
      files.flatMap(({ rows }) => rows),
    );
  for (const { path, rows } of files) {
    const flags: boolean[] = [];
    for (const { a, b } of rows) flags.push((await contradictions(comparers, a, b)).length > 0);
    report(path, rows, flags);
  }
});
