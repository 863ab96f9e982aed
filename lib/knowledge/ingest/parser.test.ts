import { expect, test } from 'vitest';
import { createParser } from './parser.ts';

const task = (text) => ({
  file: { name: 'a.txt', bytes: Buffer.from(text) },
  limit: { maxTokens: 8191 },
  renderScans: false,
});
const HUGE = 'Every word here is parsed.\n\n'.repeat(1_500_000);

test('a file that passes the memory cap is refused, and the next one is read', async () => {
  const parser = createParser({ memoryMb: 64 });
  await expect(parser.call('parse', task(HUGE))).rejects.toMatchObject({ code: 'too_large' });
  expect((await parser.call('parse', task('Short.'))).parsed.text).toBe('Short.');
  parser.stop();
});

test('a file that passes the time cap is refused', async () => {
  await expect(createParser({ timeoutMs: 1 }).call('parse', task(HUGE))).rejects.toMatchObject({ code: 'too_large' });
});
