import { sum } from '../../common/index.ts';

/** Each bucket is a tenth wider than the last, so a time read from its middle is within 5% of the truth. */
const GROWTH = 1.1;

export const bucketOf = (milliseconds: number): number =>
  Math.floor(Math.log(Math.max(milliseconds, 1)) / Math.log(GROWTH));

/** The milliseconds within which that share of answers came. Null with no answers. */
export function percentile(histogram: { bucket: number; count: number }[], share: number): number | null {
  const rank = share * sum(histogram.map(({ count }) => count));
  let seen = 0;
  const found = histogram.toSorted((a, b) => a.bucket - b.bucket).find(({ count }) => (seen += count) >= rank);
  return found ? Math.round(GROWTH ** (found.bucket + 0.5)) : null;
}
