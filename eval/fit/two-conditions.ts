import { sigmoid, type Weights } from '../../lib/calibration/linear.ts';
import { mean, sum } from '../../lib/numbers.ts';
import type { Verdict } from './regression.ts';

const STEPS = 3000;
const RATE = 0.25;
const MOMENTUM = 0.9;

/**
 * Fits a probability that is the product of two logistic models, for a thing that needs two
 * conditions and has only one label. `starts` tells the two apart, in standardised weights.
 * A feature named in `signs` may only count in that direction.
 */
export function fitTwoConditions(
  verdicts: Verdict[],
  starts: [Weights, Weights],
  signs: Weights,
  penalty: number,
): [Weights, Weights] {
  const names = Object.keys(verdicts[0]!.features);
  const scales = names.map((name) => {
    const values = verdicts.map(({ features }) => Number(features[name]));
    const centre = mean(values);
    return { centre, spread: Math.sqrt(mean(values.map((value) => (value - centre) ** 2))) || 1 };
  });
  const rows = verdicts.map(({ features }) => [
    ...names.map((name, at) => (Number(features[name]) - scales[at]!.centre) / scales[at]!.spread),
    1,
  ]);
  const total = sum(verdicts.map(({ weight }) => weight));
  const models = starts.map((start) => ({
    weights: [...names.map((name) => start[name] ?? 0), 1],
    velocity: rows[0]!.map(() => 0),
  }));

  for (let step = 0; step < STEPS; step++) {
    const gradients = models.map(({ weights }) =>
      weights.map((weight, at) => (at < names.length ? penalty * weight : 0)),
    );
    for (const [index, row] of rows.entries()) {
      const { holds, weight } = verdicts[index]!;
      const odds = models.map(({ weights }) =>
        sigmoid(row.reduce((logit, value, at) => logit + value * weights[at]!, 0)),
      );
      const both = Math.min(odds[0]! * odds[1]!, 1 - 1e-9);
      const error = weight * (holds ? -1 : both / (1 - both));
      gradients.forEach((gradient, model) =>
        row.forEach((value, at) => (gradient[at]! += error * (1 - odds[model]!) * value)),
      );
    }
    for (const [model, { weights, velocity }] of models.entries()) {
      for (const [at, slope] of gradients[model]!.entries()) {
        velocity[at] = MOMENTUM * velocity[at]! + (RATE * slope) / total;
        weights[at]! -= velocity[at];
        if (weights[at]! * (signs[names[at] ?? ''] ?? 0) < 0) weights[at] = velocity[at] = 0;
      }
    }
  }

  const unscaled = ({ weights }: (typeof models)[number]): Weights => {
    const slopes = names.map((_, at) => weights[at]! / scales[at]!.spread);
    const bias = weights.at(-1)! - sum(slopes.map((slope, at) => slope * scales[at]!.centre));
    return Object.fromEntries([bias, ...slopes].map((value, at) => [['bias', ...names][at], Number(value.toFixed(4))]));
  };
  return [unscaled(models[0]!), unscaled(models[1]!)];
}
