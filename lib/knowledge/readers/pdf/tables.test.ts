import { describe, expect, test } from 'vitest';
import { lines, makePdf, type Mark, table, type TextMark } from '../../../../test/support/make-pdf.ts';
import type { ReadBlock } from '../structure.ts';
import { readPdf } from './read-pdf.ts';

const blocksOf = async (...pages: Mark[][]): Promise<ReadBlock[]> => (await readPdf(await makePdf(pages))).blocks;
const tableBlock = (header: string[], rows: string[][], page = 1): ReadBlock => ({
  kind: 'table',
  header,
  rows: rows.map((row) => row.map((cell) => cell.replaceAll('\n', ' '))),
  page,
});

const XS = [72, 200, 300, 540];
const HEADER = ['Service', 'Price', 'Notes'];
const ROWS = [
  ['Standard', '$4.99', 'Free over $50.\nNot for PO boxes.'],
  ['Saturday\nMorning', '$12.99', 'Order by noon'],
  ['Collect', 'Free', ''],
  ['Abroad', '$24.00', 'Duties are paid\non arrival'],
];
const PLAIN_ROWS = [
  ['Standard', '$4.99', 'Tracked'],
  ['Express', '$12.99', 'Signed for'],
];

describe.each([true, false])('ruled: %s', (ruled) => {
  test('wrapped and empty cells stay in their rows, apart from the text around', async () => {
    const page = [
      ...lines(['Our rates follow.'], 75, 190),
      ...table([HEADER, ...ROWS], XS, 200, { ruled }),
      ...lines(['Tax is included.'], 75, 360),
    ];
    expect(await blocksOf(page)).toEqual([
      { kind: 'paragraph', text: 'Our rates follow.', page: 1 },
      tableBlock(HEADER, ROWS),
      { kind: 'paragraph', text: 'Tax is included.', page: 1 },
    ]);
  });

  test.each([true, false])('the next page keeps the header (repeated: %s)', async (header) => {
    const first = table([HEADER, ...ROWS.slice(0, 3)], XS, 50, { ruled });
    const second = table([...(header ? [HEADER] : []), ROWS[3]!], XS, 50, { ruled, header });
    expect(await blocksOf(first, second)).toEqual([
      tableBlock(HEADER, ROWS.slice(0, 3)),
      tableBlock(HEADER, ROWS.slice(3), 2),
    ]);
  });

  test('a new table on the next page has its own header', async () => {
    const other = ['Extra', 'Cost', 'Terms'];
    const pages = [HEADER, other].map((header) => table([header, ...PLAIN_ROWS], XS, 200, { ruled }));
    expect(await blocksOf(...pages)).toEqual([tableBlock(HEADER, PLAIN_ROWS), tableBlock(other, PLAIN_ROWS, 2)]);
  });

  test.each([true, false])('a row of units joins the header (bold: %s)', async (header) => {
    const rows = [
      ['Small', '2', '4.99'],
      ['Large', '20', '14.75'],
    ];
    const page = table([['Parcel', 'Weight', 'Price'], ['', '(kg)', 'EUR'], ...rows], XS, 200, { ruled, header });
    expect(await blocksOf(page)).toEqual([tableBlock(['Parcel', 'Weight (kg)', 'Price EUR'], rows)]);
  });

  test('a header in plain type is a header', async () => {
    expect(await blocksOf(table([HEADER, ...PLAIN_ROWS], XS, 200, { ruled, header: false }))).toEqual([
      tableBlock(HEADER, PLAIN_ROWS),
    ]);
  });

  test('labels and values with no header are not given one', async () => {
    const page = table(
      [
        ['Weight', '1.2 kg'],
        ['Colour', 'Red'],
      ],
      [72, 200, 300],
      200,
      { ruled, header: false },
    );
    expect(await blocksOf(page)).toMatchObject([{ text: 'Weight: 1.2 kg' }, { text: 'Colour: Red' }]);
  });
});

describe('without rules', () => {
  const marks = table([HEADER, ...ROWS], XS, 200) as TextMark[];

  test('drawn line by line', async () => {
    expect(await blocksOf(marks.toSorted((a, b) => a.y - b.y))).toEqual([tableBlock(HEADER, ROWS)]);
  });

  test('drawn column by column', async () => {
    expect(await blocksOf(marks.toSorted((a, b) => a.x - b.x))).toEqual([tableBlock(HEADER, ROWS)]);
  });

  test('padded with spaces', async () => {
    const texts = [HEADER, ...PLAIN_ROWS].map((row) => row.map((cell) => cell.padEnd(10)).join(''));
    expect(await blocksOf(lines(texts, 72, 200, { monospace: true }))).toEqual([tableBlock(HEADER, PLAIN_ROWS)]);
  });

  test('names centred over values at the left', async () => {
    const names = HEADER.map((text, index) => ({ text, x: XS[index]! + 62, y: 195, bold: true }));
    expect(await blocksOf([...names, ...table(PLAIN_ROWS, XS, 200, { header: false })])).toEqual([
      tableBlock(HEADER, PLAIN_ROWS),
    ]);
  });

  test.each([
    [
      'centred',
      [
        { text: 'Home', x: 235 },
        { text: 'Abroad', x: 395 },
      ],
      ['Home', 'Abroad'],
    ],
    [
      'at the left',
      [
        { text: 'Home', x: 203 },
        { text: 'Abroad', x: 363 },
      ],
      ['Home', 'Abroad'],
    ],
    ['alone', [{ text: 'Abroad', x: 395 }], ['', 'Abroad']],
  ])('the name of a group of columns, %s', async (_, names, groups) => {
    const rows = [
      ['Small', '$4', '$9', '$12', '$20'],
      ['Large', '$8', '$14', '$22', '$35'],
    ];
    const columns = table([['Parcel', 'Slow', 'Fast', 'Sea', 'Air'], ...rows], [72, 200, 280, 360, 440], 200);
    const header = ['Slow', 'Fast', 'Sea', 'Air'].map((name, index) => `${groups[index >> 1]} ${name}`.trim());
    expect(await blocksOf([...names.map((name) => ({ ...name, y: 194, bold: true })), ...columns])).toEqual([
      tableBlock(['Parcel', ...header], rows),
    ]);
  });

  test('two cells of prose are a row and not two columns', async () => {
    const wrapped = (name: string): string =>
      `${name} parcels leave our depot on\nthe day after you order them and\narrive within three working days.`;
    const rows = [
      [wrapped('Red'), wrapped('Blue')],
      [wrapped('Green'), wrapped('Grey')],
    ];
    expect(await blocksOf(table([['Home', 'Abroad'], ...rows], [72, 250], 200))).toEqual([
      tableBlock(['Home', 'Abroad'], rows),
    ]);
  });

  test('dot leaders', async () => {
    const page = lines([`Gift wrap ${'.'.repeat(40)} $3`, `Engraving ${'.'.repeat(39)} $9`], 72, 200);
    expect(await blocksOf(page)).toMatchObject([{ text: 'Gift wrap: $3' }, { text: 'Engraving: $9' }]);
  });
});

describe('with rules', () => {
  const across = (y: number, from = 72): Mark => ({ rule: [from, y, 540, y] });
  const down = (x: number, from: number, to: number): Mark => ({ rule: [x, from, x, to] });

  test('merged cells reach each row and column that they span', async () => {
    const texts = table(
      [
        ['Plan', 'Price', ''],
        ['', 'Monthly', 'Yearly'],
        ['Basic', '$5', '$50'],
        ['', '$6', '$60'],
      ],
      XS,
      200,
    );
    const floors = [across(200), across(218, 200), across(236), across(254, 200), across(272)];
    const walls = [down(72, 200, 272), down(200, 200, 272), down(300, 218, 272), down(540, 200, 272)];
    expect(await blocksOf([...texts, ...floors, ...walls])).toEqual([
      tableBlock(
        ['Plan', 'Price Monthly', 'Price Yearly'],
        [
          ['Basic', '$5', '$50'],
          ['Basic', '$6', '$60'],
        ],
      ),
    ]);
  });

  test('ruled columns whose rows are not ruled', async () => {
    const rules = [across(200), across(218), across(330), ...XS.map((x) => down(x, 200, 330))];
    expect(await blocksOf([...table([HEADER, ...ROWS], XS, 200), ...rules])).toEqual([tableBlock(HEADER, ROWS)]);
  });
});
