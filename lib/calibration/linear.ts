/** Named measurements of one thing. A boolean counts as 0 or 1. */
export type Features = Record<string, number | boolean>;

/** A weight for each feature, and `bias`. */
export type Weights = Record<string, number>;

/** Every weight that the product decides by. `npm run fit` writes them. */
export interface Calibration {
  followUp: Weights;
  fusion: Weights;
  rerank: Weights;
  quote: Weights;
  /** An answer must be both on the subject and about the very thing asked. */
  onSubject: Weights;
  covers: Weights;
  reader: Weights;
}

export function weigh(weights: Weights, features: Features): number {
  let sum = weights.bias ?? 0;
  for (const name in features) sum += (weights[name] ?? 0) * Number(features[name]);
  return sum;
}

export const sigmoid = (logit: number): number => 1 / (1 + Math.exp(-logit));

export function softmax(logits: number[]): number[] {
  const top = Math.max(...logits);
  const exponentials = logits.map((logit) => Math.exp(logit - top));
  const total = sum(exponentials);
  return exponentials.map((value) => value / total);
}

export const sum = (values: number[]): number => values.reduce((total, value) => total + value, 0);

export const mean = (values: number[], whenEmpty = 0): number =>
  values.length > 0 ? sum(values) / values.length : whenEmpty;
