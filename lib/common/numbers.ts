export const sum = (values: number[]): number => values.reduce((total, value) => total + value, 0);

export const mean = (values: number[], whenEmpty = 0): number =>
  values.length > 0 ? sum(values) / values.length : whenEmpty;

/** The value that this share of the values do not exceed. */
export const quantile = (values: number[], share: number): number =>
  values.toSorted((a, b) => a - b)[Math.max(0, Math.ceil(share * values.length) - 1)] ?? 0;

/** For unit vectors, their cosine. It runs over the length of `a`. */
export function dot(a: number[], b: number[]): number {
  let total = 0;
  for (let index = 0; index < a.length; index++) total += a[index]! * b[index]!;
  return total;
}
