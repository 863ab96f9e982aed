import fc from 'fast-check';
import { beforeAll, describe, expect, test } from 'vitest';
import { put, searchFor, useFootnote } from '../../../test/support/app.ts';
import { parseFilter } from './filter.ts';

test.each([
  ['year = 2020', 'position 6: write == to compare'],
  ["country == 'UK", 'position 12: this quote is never closed'],
  ['country == UK', 'position 12: expected a quoted text'],
  ['(a == 1 || b == 2', 'position 18: expected a closing bracket but found the end'],
  ["a in ['x' 'y']", 'position 11: expected a comma or ]'],
  ['a == 1 b == 2', 'position 8: expected && or ||'],
  ['a > true', 'position 5: expected a number'],
  [`${'('.repeat(100)}a == 1`, 'nest 32 levels'],
])('%s names its mistake', (expression, message) => {
  expect(() => parseFilter(expression)).toThrow(message);
});

test('any text either parses or names a position inside it', () => {
  const token = fc.constantFrom(
    'a',
    '==',
    '!',
    '(',
    ')',
    '[',
    ']',
    ',',
    'in',
    'not',
    '&&',
    '||',
    "'x'",
    '1e999',
    '<',
    '"',
    '\\',
  );
  fc.assert(
    fc.property(fc.array(fc.oneof(token, fc.string({ unit: 'binary' }))), (tokens) => {
      const expression = tokens.join(' ');
      try {
        expect(parseFilter(expression).kind).toBeTypeOf('string');
      } catch (error) {
        expect(error.code).toBe('invalid_filter');
        expect(Number(/position (\d+)/.exec(error.message)[1])).toBeLessThanOrEqual(expression.length + 1);
      }
    }),
    { numRuns: 2000 },
  );
});

describe('in the database', () => {
  const context = useFootnote();
  const METADATA = {
    uk: { country: 'UK', year: 2019, live: true, tags: ['a', 'b'], box: { size: 2 } },
    nl: { country: 'NL', year: 2021, live: false, since: '2026-03-01' },
    odd: { country: "x'); drop table documents; --", year: '2022' },
    bare: {},
  };
  beforeAll(async () => {
    for (const [source, metadata] of Object.entries(METADATA))
      await put(context.app, source, `Delivery terms of ${source}.`, { metadata });
  });
  const matching = async (filter) =>
    (await searchFor(context.app, 'delivery', { filter, rerank: false })).map(({ docId }) => docId).sort();

  test.each([
    ["country in ['UK', 'NL'] && year >= 2020", ['nl']],
    ['country != "UK"', ['bare', 'nl', 'odd']],
    ["country not in ['UK', 'NL']", ['bare', 'odd']],
    ['!(year < 2020)', ['bare', 'nl', 'odd']],
    ['live == true || year == 2021 && live == true', ['uk']],
    ['(live == true || year == 2021) AND live == false', ['nl']],
    ["tags == 'b' && box.size <= 2.5", ['uk']],
    ["since > '2026-01-31'", ['nl']],
    ['country == null', ['bare']],
    ['country in []', []],
    [`country == "x'); drop table documents; --"`, ['odd']],
    [`"a') or true --" == 1`, []],
  ])('%s', async (filter, sources) => {
    expect(await matching(filter)).toEqual(sources);
  });

  test('agrees with plain logic on any expression', async () => {
    const { expression } = fc.letrec((tie) => ({
      expression: fc.oneof(
        { maxDepth: 3 },
        fc
          .integer({ min: 2018, max: 2023 })
          .map((n) => [`year >= ${n}`, (m) => typeof m.year === 'number' && m.year >= n]),
        fc.constantFrom('UK', 'NL').map((c) => [`country != '${c}'`, (m) => m.country !== c]),
        tie('expression').map(([text, holds]) => [`!(${text})`, (m) => !holds(m)]),
        fc
          .tuple(tie('expression'), tie('expression'))
          .map(([[a, p], [b, q]]) => [`(${a} || ${b})`, (m) => p(m) || q(m)]),
        fc.tuple(tie('expression'), tie('expression')).map(([[a, p], [b, q]]) => [`${a} && ${b}`, (m) => p(m) && q(m)]),
      ),
    }));
    await fc.assert(
      fc.asyncProperty(expression, async ([text, holds]) => {
        expect(await matching(text)).toEqual(
          Object.keys(METADATA)
            .filter((source) => holds(METADATA[source]))
            .sort(),
        );
      }),
      { numRuns: 40 },
    );
  });
});
