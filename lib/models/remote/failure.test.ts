import { expect, test } from 'vitest';
import { classify, modelFailed } from './failure.ts';

test.each([
  [{ 'retry-after': '2' }, 2000],
  [{ 'retry-after': 'Mon, 01 Jun 2026 12:00:07 GMT' }, 7000],
  [{ 'retry-after': 'Mon, 01 Jun 2026 11:00:00 GMT' }, 0],
  [{ 'retry-after': '2', 'retry-after-ms': '1500' }, 1500],
  [{ 'retry-after': 'soon' }, undefined],
])('%o asks for a wait of %s ms', (responseHeaders, waitMs) => {
  expect(classify({ statusCode: 429, responseHeaders }, new Date('2026-06-01T12:00:00Z')).waitMs).toBe(waitMs);
});

test('a password in an address is never shown', () => {
  const failure = classify(new TypeError('Cannot use http://me:hunter2@example.com/v1'), new Date());
  expect(modelFailed({ provider: 'compatible' }, 'compatible:a', failure).message).toContain('http://example.com/v1');
});
