import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { PACKAGE_ROOT } from '../platform/config/paths.ts';
import { estimateTokens } from './estimate-tokens.ts';

const charactersPerToken = (text) => text.length / estimateTokens(text);

test('English takes about four characters a token', async () => {
  const policy = await readFile(join(PACKAGE_ROOT, 'knowledge-base', 'return-policy.txt'), 'utf8');
  expect(charactersPerToken(policy)).toBeGreaterThan(3.4);
  expect(charactersPerToken(policy)).toBeLessThan(4.2);
});

test.each(['未开封的商品可以退货。', '반품', '|12.50|4111|', '📦📦'])('%s takes at least a token a character', (text) =>
  expect(charactersPerToken(text)).toBeLessThanOrEqual(1),
);
