import { join } from 'node:path';
import { expect, test } from 'vitest';
import { checkFile } from '../../../eval/pairs/corrupted-measure.ts';
import { mean } from '../../common/numbers.ts';

const EVAL = join(import.meta.dirname, '../../../eval');

test.each([
  ['development', { 'misplaced figure': 0.9, 'dropped not': 0.81, 'added not': 0.5, 'invented figure': 1 }],
  ['validation', { 'misplaced figure': 0.85, 'dropped not': 0.74, 'added not': 0.5, 'invented figure': 1 }],
  ['languages', { 'misplaced figure': 0.8, 'dropped not': 0.6, 'added not': 0.6, 'invented figure': 1 }],
  ['held-out', { 'misplaced figure': 0.85, 'dropped not': 0.78, 'added not': 0.27, 'invented figure': 1 }],
])('corrupted %s sentences are caught, and at most 3 in 100 true ones are withheld', async (name, floors) => {
  const results = await checkFile(join(EVAL, `pairs/corrupted-${name}.jsonl`), join(EVAL, 'sets'));
  const withheld = (kind) =>
    mean(
      results.filter((result) => result.kind === kind).map((result) => Number(result.withheld)),
      NaN,
    );
  expect(withheld('true')).toBeLessThanOrEqual(0.03);
  for (const [kind, floor] of Object.entries(floors)) expect(withheld(kind), kind).toBeGreaterThanOrEqual(floor);
});
