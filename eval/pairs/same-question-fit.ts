import { sigmoid, type Weights } from '../../lib/common/linear.ts';
import { mean, sum } from '../../lib/common/numbers.ts';
import type { Verdict } from '../fit/regression.ts';

const PENALTY = 4;
const STEPS = 250;
const RATE = 0.08;
/** A word seen in fewer groups would be learnt as the subject of those groups. */
const MIN_GROUPS = 8;
/** How freely the weights of each family of features may grow. Other features are standardised. */
const FREEDOM: Record<string, number> = { word: 1, phrase: 0.8, asks: 2, unmatched: 2, apart: 2 };

type Example = Verdict & { group: number };

interface Column {
  name: string;
  rows: Int32Array;
  values: Float64Array;
  centre: number;
  scale: number;
}

function columnsOf(examples: Example[]): Column[] {
  const found = new Map<string, { rows: number[]; values: number[] }>();
  for (const [row, { features }] of examples.entries()) {
    for (const name in features) {
      if (!features[name]) continue;
      if (!found.has(name)) found.set(name, { rows: [], values: [] });
      found.get(name)!.rows.push(row);
      found.get(name)!.values.push(Number(features[name]));
    }
  }
  return [...found].flatMap(([name, { rows, values }]) => {
    const freedom = FREEDOM[name.split(':')[0]!];
    if (freedom && new Set(rows.map((row) => examples[row]!.group)).size < MIN_GROUPS) return [];
    const centre = sum(values) / examples.length;
    const spread = Math.sqrt(sum(values.map((value) => value ** 2)) / examples.length - centre ** 2);
    const scale = freedom ?? 1 / (spread || 1);
    return { name, rows: Int32Array.from(rows), values: Float64Array.from(values), centre, scale };
  });
}

/** Logistic regression by Adam, since Newton's method is too slow for some 1,500 features. */
export function fitPairs(examples: Example[]): Weights {
  const columns = columnsOf(examples).map((column) => ({ ...column, weight: 0, drift: 0, energy: 0 }));
  let intercept = 0;
  const bias = (): number => intercept - sum(columns.map(({ weight, centre }) => weight * centre));
  for (let step = 1; step <= STEPS; step++) {
    const logits = new Float64Array(examples.length).fill(bias());
    for (const { rows, values, weight } of columns) {
      for (let at = 0; at < rows.length; at++) logits[rows[at]!]! += weight * values[at]!;
    }
    const errors = examples.map(({ holds, weight }, row) => weight * (sigmoid(logits[row]!) - Number(holds)));
    const totalError = sum(errors);
    intercept -= 4 * mean(errors);
    for (const column of columns) {
      const { rows, values, centre, scale } = column;
      let slope = -centre * totalError;
      for (let at = 0; at < rows.length; at++) slope += errors[rows[at]!]! * values[at]!;
      slope = slope * scale + (PENALTY * column.weight) / scale;
      column.drift = 0.9 * column.drift + 0.1 * slope;
      column.energy = 0.99 * column.energy + 0.01 * slope ** 2;
      const usualSlope = Math.sqrt(column.energy / (1 - 0.99 ** step)) + 1e-9;
      column.weight -= (scale * RATE * (1 - step / STEPS) * column.drift) / usualSlope;
    }
  }
  const weights: [string, number][] = columns.map(({ name, weight }) => [name, weight]);
  weights.sort(([one], [other]) => one.localeCompare(other, 'en', { numeric: true }));
  return Object.fromEntries(
    [['bias', bias()] as const, ...weights].map(([name, weight]) => [name, Number(weight.toFixed(3))]),
  );
}
