import { wcagContrast } from 'culori';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { accentsOf } from './palette.ts';

test('text in any company colour, and on it, can be read in light and dark', () => {
  const pages = { light: ['#fbfaf8', '#ffffff', '#f1efea'], dark: ['#131716', '#1b201f', '#252b2a'] };
  fc.assert(
    fc.property(fc.integer({ min: 0, max: 0xffffff }), (value) => {
      for (const [scheme, { accent, soft, onAccent }] of Object.entries(
        accentsOf(`#${value.toString(16).padStart(6, '0')}`),
      )) {
        for (const other of [soft, onAccent, ...pages[scheme]])
          expect(wcagContrast(accent, other)).toBeGreaterThanOrEqual(4.5);
      }
    }),
  );
});
