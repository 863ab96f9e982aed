import { createHash } from 'node:crypto';

/** Gives a result again for the same inputs, among the last `size`. Inputs are kept only as a hash. */
export function recentResults<Result>(
  size: number,
): (inputs: unknown[], compute: () => Promise<Result>) => Promise<Result> {
  const results = new Map<string, Result>();
  return async (inputs, compute) => {
    const key = createHash('sha256').update(JSON.stringify(inputs)).digest('base64');
    const result = results.get(key) ?? (await compute());
    results.delete(key);
    results.set(key, result);
    if (results.size > size) results.delete(results.keys().next().value!);
    return result;
  };
}
