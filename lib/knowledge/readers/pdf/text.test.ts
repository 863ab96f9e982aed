import { describe, expect, test } from 'vitest';
import { lines, makePdf, type Mark, type PdfOptions } from '../../../../test/support/make-pdf.ts';
import { readPdf } from './read-pdf.ts';

async function textsOf(pages: Mark[][], options?: PdfOptions): Promise<string[]> {
  const { blocks } = await readPdf(await makePdf(pages, options));
  return blocks.map((block) => ('text' in block ? block.text : block.kind));
}

const column = (name: string): string[] => [
  `${name} parcels leave our depot on`,
  'the day after you order them and',
  'arrive within three working days',
  'unless the weather holds them up',
  'or nobody is at home to sign.',
];
const prose = (name: string): string => column(name).join(' ');

describe('reading order', () => {
  const columns = ['Red', 'Blue', 'Green'].map((name, index) => lines(column(name), 50 + index * 175, 200));

  test.each([
    ['column by column', columns.flat()],
    ['from the last column', columns.toReversed().flat()],
    ['line by line', columns.flat().toSorted((a, b) => a.y - b.y)],
  ])('three columns drawn %s', async (_, marks) => {
    const page = [{ text: 'Delivery', x: 50, y: 160, size: 18 }, ...marks];
    expect(await textsOf([page])).toEqual(['Delivery', prose('Red'), prose('Blue'), prose('Green')]);
  });

  test('a sentence runs on into the next column', async () => {
    const text = column('Red');
    expect(await textsOf([[...lines(text.slice(0, 3), 72, 200), ...lines(text.slice(3), 320, 200)]])).toEqual([
      prose('Red'),
    ]);
  });

  test('only the broken sentence moves back a page', async () => {
    const first = lines(
      ['Parcels leave our depot on the day after you order them and they then arrive within three'],
      72,
      700,
    );
    const { blocks } = await readPdf(await makePdf([first, lines(['days. Returns are free.'], 72, 90)]));
    expect(blocks).toEqual([
      { kind: 'paragraph', text: `${first[0]!.text} days.`, page: 1 },
      { kind: 'paragraph', text: 'Returns are free.', page: 2 },
    ]);
  });

  test.each([90, 180, 270])('a page turned by %i degrees', async (rotation) => {
    expect(await textsOf([columns.flat()], { rotation })).toEqual(['Red', 'Blue', 'Green'].map(prose));
  });

  test('a watermark stays out of the sentences', async () => {
    const page = [...lines(column('Red'), 72, 300), { text: 'DRAFT', x: 80, y: 350, size: 40, angle: 45 }];
    expect(await textsOf([page])).toEqual([prose('Red'), 'DRAFT']);
  });
});

test('headings, labels and lists', async () => {
  const page = [
    { text: 'Returns', x: 72, y: 100, size: 20 },
    { text: 'By post', x: 72, y: 130, size: 14 },
    { text: 'Packing', x: 72, y: 155, bold: true },
    ...lines(['Use the box that it came in.', 'You will need:'], 72, 170),
    ...[...lines(['•', '•'], 80, 200), ...lines(['the receipt', 'some tape'], 98, 200)],
    ...[...lines(['1.', '2.'], 80, 240), ...lines(['Print the label.', 'Post it.'], 110, 240)],
  ];
  expect((await readPdf(await makePdf([page]))).blocks).toEqual(
    [
      { kind: 'heading', level: 1, text: 'Returns' },
      { kind: 'heading', level: 2, text: 'By post' },
      { kind: 'heading', level: 3, text: 'Packing' },
      { kind: 'paragraph', text: 'Use the box that it came in.' },
      { kind: 'heading', level: 7, text: 'You will need:' },
      { kind: 'item', text: 'the receipt' },
      { kind: 'item', text: 'some tape' },
      { kind: 'item', number: 1, text: 'Print the label.' },
      { kind: 'item', number: 2, text: 'Post it.' },
    ].map((block) => ({ ...block, page: 1 })),
  );
});

describe('words', () => {
  test.each([
    ['war-', 'ranty', 'warranty'],
    ['well-', 'known', 'well-known'],
    ['made-to-', 'order', 'made-to-order'],
    ['non-', 'EU', 'non-EU'],
    ['30-', 'day', '30-day'],
    ['pre-', 'and', 'pre- and'],
  ])('%s and %s give %s', async (head, tail, joined) => {
    const start = 'This line is long enough to have reached the far edge of its column before it breaks at';
    expect(await textsOf([lines([`${start} ${head}`, `${tail} here.`], 72, 200)])).toEqual([
      `${start} ${joined} here.`,
    ]);
  });

  test('ligatures are spelled out, even where the font has lost them', async () => {
    expect(await textsOf([[{ glyphs: [...'conﬁrm the o↵er.'], x: 72, y: 200 }]])).toEqual(['confirm the offer.']);
  });

  test('a footnote mark is no digit of a price', async () => {
    const page = [
      { text: 'It costs $20', x: 72, y: 200 },
      { text: '1', x: 122.5, y: 196, size: 6 },
    ];
    expect(await textsOf([page])).toEqual(['It costs $20¹']);
  });

  test('text drawn twice is read once', async () => {
    expect(await textsOf([[72, 72.3].map((x) => ({ text: 'All sales are final.', x, y: 200 }))])).toEqual([
      'All sales are final.',
    ]);
  });

  test.each(['لا', 'ﻻ'])('Arabic is in logical order with %s as one glyph', async (lamAlef) => {
    const glyphs = ['م', 'و', 'ي', ' ', '3', '0', ' ', 'ل', lamAlef, 'خ'];
    expect(await textsOf([[{ glyphs, x: 400, y: 200 }]])).toEqual(['خلال 30 يوم']);
  });

  test('Chinese lines join with no space', async () => {
    const first = '自收到商品之日起三十天内您可以申请退货'.repeat(2);
    expect(
      await textsOf([
        [
          { chinese: first, x: 72, y: 200 },
          { chinese: '运费由我们承担。', x: 72, y: 214 },
        ],
      ]),
    ).toEqual([`${first}运费由我们承担。`]);
  });
});

describe('headers and footers', () => {
  const names = ['Red', 'Blue', 'Green'];

  test('they are dropped', async () => {
    const pages = names.map((name, index) => [
      { text: 'Acme Ltd, terms of sale', x: 72, y: 40 },
      ...lines(column(name), 72, 200),
      { text: `Revised 2026, sheet ${index + 1} of 3`, x: 72, y: 760 },
    ]);
    expect(await textsOf(pages)).toEqual(names.map(prose));
  });

  const body = (page: number) => lines(column(`Depot ${'ABCDEF'[page]}`), 72, 200);
  const ALTERNATING = {
    mirrored: [
      { text: 'Acme Ltd', x: 72 },
      { text: 'Terms of sale', x: 492 },
    ],
    numbered: [
      { text: 'Acme Ltd | Page # | 2026', x: 250 },
      { text: 'Page # | Terms of sale', x: 250 },
    ],
  };

  test.each([2, 3, 4, 5, 6].flatMap((count) => Object.keys(ALTERNATING).map((kind) => [kind, count])))(
    '%s footers that alternate are dropped from %i pages',
    async (kind, count) => {
      const pages = Array.from({ length: count }, (_, page) => {
        const { text, x } = ALTERNATING[kind][page % 2];
        return [...body(page), { text: text.replace('#', page + 1), x, y: 760, size: 8 }];
      });
      expect(await textsOf(pages)).toEqual(pages.map((_, page) => prose(`Depot ${'ABCDEF'[page]}`)));
    },
  );

  test('small print that differs from page to page stays', async () => {
    const notes = ['Not valid on islands.', 'Tax is included.'];
    const pages = notes.map((text, page) => [...body(page), { text, x: 72, y: 760, size: 8 }]);
    expect(await textsOf(pages)).toEqual(expect.arrayContaining(notes));
  });

  test('a lone page loses only its number', async () => {
    const page = [
      ...lines(column('Red'), 72, 200),
      { text: 'Call 0800 123.', x: 72, y: 730 },
      { text: 'Page 1', x: 300, y: 760 },
    ];
    expect(await textsOf([page])).toEqual([prose('Red'), 'Call 0800 123.']);
  });

  test('headings and figures that only look alike stay', async () => {
    const pages = names.map((name, index) => [
      { text: `Zone ${index + 1}`, x: 72, y: 60, size: 16 },
      ...lines(column(name), 72, 200),
      { text: `Postage is $${5 * (index + 1)}.`, x: 72, y: 740 },
    ]);
    expect(await textsOf(pages)).toEqual(
      names.flatMap((name, index) => [`Zone ${index + 1}`, prose(name), `Postage is $${5 * (index + 1)}.`]),
    );
  });
});
