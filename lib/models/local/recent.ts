import { createHash } from 'node:crypto';
import { LRUCache } from 'lru-cache';

/** Gives a result again for the same inputs, among the last `size`, or the last whose `sizeOf` adds up to that. Inputs are kept only as a hash. */
export function recentResults<Result extends NonNullable<unknown>>(
  size: number,
  sizeOf: (result: Result) => number = () => 1,
): (inputs: unknown[], compute: () => Promise<Result>) => Promise<Result> {
  const results = new LRUCache<string, Result>({ maxSize: size, sizeCalculation: sizeOf });
  return async (inputs, compute) => {
    const key = createHash('sha256').update(JSON.stringify(inputs)).digest('base64');
    const result = results.get(key) ?? (await compute());
    results.set(key, result);
    return result;
  };
}
