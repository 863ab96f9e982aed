import { sum } from './numbers.ts';

/** Named measurements of one thing. A boolean counts as 0 or 1. */
export type Features = Record<string, number | boolean>;

/** A weight for each feature, and `bias`. */
export type Weights = Record<string, number>;

/** The weights that search and quoting decide by. `npm run fit` writes them. */
export type Calibration = Record<'followUp' | 'ranking' | 'quote' | 'confidence', Weights>;

export function weigh(weights: Weights, features: Features): number {
  let logit = weights.bias ?? 0;
  for (const name in features) {
    const weight = weights[name];
    if (weight === undefined) throw new Error(`The feature "${name}" has no weight. Fit its model again.`);
    logit += weight * Number(features[name]);
  }
  return logit;
}

export const sigmoid = (logit: number): number => 1 / (1 + Math.exp(-logit));

export function softmax(logits: number[]): number[] {
  const top = Math.max(...logits);
  const exponentials = logits.map((logit) => Math.exp(logit - top));
  const total = sum(exponentials);
  return exponentials.map((value) => value / total);
}
