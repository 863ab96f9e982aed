import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { getTermStatistics } from '../../../db/queries/keyword-index.ts';
import { findByKeyword, shortlistByKeyword } from '../../../db/queries/keyword-search.ts';
import { put, useFootnote } from '../../../test/support/app.ts';
import { sum } from '../../common/numbers.ts';
import { parseFilter } from './filter.ts';
import { wantedTerms } from './wanted-terms.ts';

test('terms are read whole while the budget allows, and never much past it', () => {
  const terms = fc.dictionary(fc.stringMatching(/^[a-f]{3}$/), fc.integer({ min: 1, max: 5000 }), { minKeys: 1 });
  fc.assert(
    fc.property(terms, fc.integer({ min: 100, max: 20_000 }), (counts, budget) => {
      const probe = new Map(Object.keys(counts).map((term) => [term, 1]));
      const wanted = wantedTerms([probe], { textCount: 10_000, averageLength: 50, counts }, budget);
      const read = sum(wanted.map(({ term, depth }) => depth ?? counts[term]));
      expect(wanted).toHaveLength(probe.size);
      expect(read).toBeLessThanOrEqual(budget + wanted.length);
      expect(read).toBeGreaterThanOrEqual(Math.min(budget, sum(Object.values(counts))));
    }),
  );
});

describe('with a common term cut short', () => {
  const context = useFootnote();

  test('the scores are still whole, and a narrow scope still gets its best texts', async () => {
    const { app } = context;
    const notes = (count, text) => Array.from({ length: count }, (_, n) => `## Note\n\n${text(n)}`).join('\n\n');
    const padding = (n) => 'with ribbon '.repeat(n);
    await put(
      app,
      'many.md',
      notes(30, (n) => `Parcel parcel ${padding(n)}.`),
    );
    await put(
      app,
      'few.md',
      notes(3, (n) => `Parcel ${n === 2 ? 'customs' : ''} ${padding(40 + n)}.`),
      { metadata: { few: true } },
    );

    const statistics = await getTermStatistics(app.db, ['parcel', 'custom']);
    const probe = new Map([
      ['parcel', 1],
      ['custom', 1],
    ]);
    expect(wantedTerms([probe], statistics, 16).map(({ depth }) => depth)).toEqual([undefined, 15]);
    for (const filter of [undefined, parseFilter('few == true')]) {
      const query = { scope: { asOf: app.now(), audience: 'customer', filter }, ...statistics, perProbe: 2 };
      const [cut, whole] = await Promise.all(
        [16, Infinity].map(async (budget) => {
          const wanted = { ...query, terms: wantedTerms([probe], statistics, budget) };
          return findByKeyword(app.db, wanted, await shortlistByKeyword(app.db, wanted), []);
        }),
      );
      expect(whole.size).toBe(2);
      expect(cut).toEqual(whole);
    }
  });
});
