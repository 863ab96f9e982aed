import { expect, test } from 'vitest';
import { recentResults } from './recent.ts';

test('only the least recently used result is computed again, and no failure is kept', async () => {
  const recall = recentResults(2);
  const computed = [];
  for (const text of 'abacab') expect(await recall([text], async () => computed.push(text) && text)).toBe(text);
  expect(computed.join('')).toBe('abcb');
  await expect(recall(['d'], () => Promise.reject(new Error('down')))).rejects.toThrow('down');
  expect(await recall(['d'], async () => 0)).toBe(0);
});
