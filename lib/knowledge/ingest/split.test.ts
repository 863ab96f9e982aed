import fc from 'fast-check';
import { beforeAll, describe, expect, test } from 'vitest';
import { EMBEDDER_MAX_TOKENS, MINILM } from '../../models/local/catalog.ts';
import { downloadModel } from '../../models/local/download.ts';
import { loadTokenizer } from '../../models/local/tokenizer.ts';
import { searchTextOf } from '../search/search-text.ts';
import { formatRow } from '../../common/table-rows.ts';
import { tokenBudget } from './token-budget.ts';
import { splitIntoChunks, textOfBlocks } from './split.ts';
import { parseConfig } from '../../runtime/parse-config.ts';

let budget;
let tokenizer;
beforeAll(async () => {
  const config = parseConfig(process.env);
  const tokenizerFolder = await downloadModel(MINILM, {
    cacheDir: config.MODEL_CACHE_DIR,
    endpoint: config.HF_ENDPOINT,
  });
  budget = tokenBudget({ maxTokens: EMBEDDER_MAX_TOKENS, tokenizerFolder });
  tokenizer = loadTokenizer(tokenizerFolder);
});

const word = fc.oneof(
  fc.constantFrom('refund', 'days.', 'The', '$4.99', 'e.g.', 'SKU-9201,', '退货政策', '三十天内。', '🙂', 'a|b', '\n'),
  fc.string({ unit: 'grapheme', maxLength: 6 }),
);
const words = (maxLength) => fc.array(word, { maxLength, size: 'max' }).map((list) => list.join(' '));
const text = fc.oneof(
  words(12),
  words(250),
  fc.tuple(word, fc.nat(600)).map(([unit, times]) => unit.repeat(times)),
);
const page = fc.constantFrom(undefined, 1, 2);
const prose = fc.oneof(
  fc.record({ kind: fc.constant('heading'), level: fc.integer({ min: 1, max: 4 }), text: words(40), page }),
  fc.record({ kind: fc.constantFrom('paragraph', 'code'), text, page }),
);
const item = fc.record({ kind: fc.constant('item'), text, number: fc.option(fc.nat(20), { nil: undefined }), page });
const tableOf = (cell) => {
  const row = fc.array(cell, { minLength: 3, maxLength: 3 });
  return fc.record({
    kind: fc.constant('table'),
    header: row,
    rows: fc.array(row, { minLength: 1, maxLength: 30, size: 'max' }),
  });
};
const ink = (value) => value.replace(/[\s\0]/g, '');

describe('for any document', () => {
  test('no text is lost, repeated or reordered', () => {
    fc.assert(
      fc.property(words(30), fc.array(prose, { maxLength: 8 }), (title, blocks) => {
        const written = ink(blocks.map((block) => block.text).join(''));
        expect(
          ink(
            splitIntoChunks(title, blocks, budget)
              .map((chunk) => chunk.text)
              .join(''),
          ),
        ).toBe(written);
        expect(ink(textOfBlocks(blocks))).toBe(written);
      }),
    );
  });

  test("every chunk is well formed and within the embedder's token limit", () => {
    fc.assert(
      fc.property(words(60), fc.array(fc.oneof(prose, item, tableOf(words(25))), { maxLength: 5 }), (title, blocks) => {
        for (const chunk of splitIntoChunks(title, blocks, budget)) {
          expect(tokenizer.ids(searchTextOf({ title, ...chunk })).length + 2).toBeLessThanOrEqual(EMBEDDER_MAX_TOKENS);
          expect(chunk.text.isWellFormed()).toBe(true);
          expect(ink(chunk.spans.map(({ start, end }) => chunk.text.slice(start, end)).join(''))).toBe(ink(chunk.text));
        }
      }),
      { numRuns: 100 },
    );
  });

  test('a table is cut only between rows, and every piece has the header', () => {
    fc.assert(
      fc.property(tableOf(fc.stringMatching(/^[a-z0-9$]{1,12}$/)), (table) => {
        const pieces = splitIntoChunks('Prices', [table], budget).map((chunk) => chunk.text.split('\n'));
        expect(pieces.map(([header]) => header)).toEqual(pieces.map(() => formatRow(table.header)));
        expect(pieces.flatMap((lines) => lines.slice(1))).toEqual(table.rows.map(formatRow));
      }),
    );
  });
});

test('cuts at headings and pages, and records the path to each chunk', () => {
  const chunks = splitIntoChunks(
    'Policy',
    [
      { kind: 'heading', level: 1, text: 'Policy', page: 1 },
      { kind: 'heading', level: 2, text: 'Returns', page: 1 },
      { kind: 'heading', level: 3, text: 'Defective items:', page: 1 },
      { kind: 'paragraph', text: 'Sixty days.', page: 1 },
      { kind: 'paragraph', text: 'Keep the receipt.', page: 2 },
      { kind: 'heading', level: 2, text: 'Shipping', page: 2 },
      { kind: 'item', number: 1, text: 'Pack it.', page: 2 },
    ],
    budget,
  );
  expect(chunks.map(({ headingPath, page, text }) => [headingPath, page, text])).toEqual([
    [['Returns', 'Defective items'], 1, 'Policy\nReturns\nDefective items:\nSixty days.'],
    [['Returns', 'Defective items'], 2, 'Keep the receipt.'],
    [['Shipping'], 2, 'Shipping\n1. Pack it.'],
  ]);
});

test('a long paragraph is cut between sentences', () => {
  const sentences = Array.from(
    { length: 40 },
    (_, n) => `Rule ${n} applies from 9 a.m. Eastern Time and costs $${n}.50 per parcel.`,
  );
  const chunks = splitIntoChunks('Rules', [{ kind: 'paragraph', text: sentences.join(' ') }], budget);
  expect(chunks.length).toBeGreaterThan(3);
  for (const { text } of chunks) expect(text).toMatch(/^Rule \d+ .* per parcel\.$/);
});
