import { type Features, softmax, type Weights } from '../../lib/common/linear.ts';
import { sum } from '../../lib/common/numbers.ts';

/** A choice among options. Picking any of the right ones counts. */
export interface Choice {
  options: Features[];
  right: boolean[];
  weight: number;
}

export interface Verdict {
  features: Features;
  holds: boolean;
  weight: number;
}

/** Multinomial logistic regression by Newton's method. The penalty is on standardised weights. */
export function fitChoices(choices: Choice[], penalty: number): Weights {
  const names = [...new Set(choices.flatMap(({ options }) => Object.keys(options[0]!)))];
  const rows = choices.map(({ options }) =>
    options.map((features) => names.map((name) => Number(features[name] ?? 0))),
  );
  const variances = names.map((name, column) => {
    const values = rows.flatMap((options, index) =>
      options.filter((_, row) => name in choices[index]!.options[row]!).map((row) => row[column]!),
    );
    return sum(values.map((value) => value ** 2)) / values.length - (sum(values) / values.length) ** 2;
  });
  let weights = names.map(() => 0);
  for (let iteration = 0; iteration < 30; iteration++) {
    const gradient = weights.map((weight, column) => penalty * variances[column]! * weight);
    const hessian = names.map((_, row) =>
      names.map((_, column) => (row === column ? penalty * variances[row]! + 1e-6 : 0)),
    );
    for (const [index, { right, weight }] of choices.entries()) {
      const options = rows[index]!;
      const logits = options.map((option) => sum(option.map((value, column) => value * weights[column]!)));
      const shares = softmax(logits);
      const targets = softmax(logits.map((logit, row) => (right[row] ? logit : -Infinity)));
      const expected = names.map((_, column) => sum(options.map((option, row) => shares[row]! * option[column]!)));
      for (const [row, option] of options.entries()) {
        for (let a = 0; a < names.length; a++) {
          gradient[a]! += weight * (shares[row]! - targets[row]!) * option[a]!;
          const spread = weight * shares[row]! * (option[a]! - expected[a]!);
          for (let b = 0; b < names.length; b++) hessian[a]![b]! += spread * (option[b]! - expected[b]!);
        }
      }
    }
    // Half steps, because full ones overshoot from the flat start.
    const step = solve(hessian, gradient);
    weights = weights.map((weight, column) => weight - step[column]! / 2);
  }
  return Object.fromEntries(names.map((name, column) => [name, Number(weights[column]!.toFixed(4))]));
}

/** Logistic regression, as a choice between the thing and nothing. */
export function fitVerdicts(verdicts: Verdict[], penalty: number): Weights {
  const choices = verdicts.map(({ features, holds, weight }) => ({
    options: [{ bias: 1, ...features }, {}],
    right: [holds, !holds],
    weight,
  }));
  return fitChoices(choices, penalty);
}

/** Gauss-Jordan elimination. The matrix is positive definite, so it needs no pivoting. */
function solve(matrix: number[][], vector: number[]): number[] {
  const rows = matrix.map((row, index) => [...row, vector[index]!]);
  for (let pivot = 0; pivot < rows.length; pivot++) {
    const unit = rows[pivot]!.map((value) => value / rows[pivot]![pivot]!);
    for (const [index, row] of rows.entries()) {
      rows[index] = index === pivot ? unit : row.map((value, column) => value - row[pivot]! * unit[column]!);
    }
  }
  return rows.map((row) => row.at(-1)!);
}
