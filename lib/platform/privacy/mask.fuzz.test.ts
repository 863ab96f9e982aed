import fc from 'fast-check';
import { expect, test } from 'vitest';
import { runs, soup } from '../../../test/support/fuzz.ts';
import { maskSensitive } from './mask.ts';

const TOKENS = [
  ...['password', ' is ', 'token', '=', ':', 'Bearer ', 'sk-', 'cvv ', 'IBAN ', 'NL91', 'ABNA', '-----BEGIN ', '"'],
  ...['4111', '0417', '1643', '00', '+31 ', '(555) ', '@', 'example.com', 'https://', ' ', ' ', '-', '.', '\n', '４'],
];
const around = soup(TOKENS, 15).map((text) => text.toWellFormed());

test('a card number on a line of its own is masked whatever surrounds it, and no character is cut in half', () => {
  fc.assert(
    fc.property(around, around, fc.boolean(), (before, after, contacts) => {
      const masked = maskSensitive(`${before}\nMy card: 5555 5555 5555 4444 (the new one)\n${after}`, { contacts });
      expect(masked).not.toContain('5555 5555');
      expect(masked.isWellFormed()).toBe(true);
    }),
    runs(300),
  );
});
