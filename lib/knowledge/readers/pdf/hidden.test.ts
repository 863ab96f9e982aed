import { describe, expect, test } from 'vitest';
import { FULL_PAGE_IMAGE, lines, makePdf, printed, table } from '../../../../test/support/make-pdf.ts';
import { cellOfBlocks } from '../blocks.ts';
import { readDocument } from '../read.ts';

async function read(marks, { include, ...options } = {}) {
  const { blocks, hidden, warnings } = await readDocument({
    name: 'a.pdf',
    bytes: await makePdf([marks], options),
    include,
  });
  const noted = hidden.flatMap(({ kind, items }) => items.map(({ place, text }) => `${kind} @ ${place}: ${text}`));
  return { text: cellOfBlocks(blocks), noted, warnings };
}

/** Each letter is 6 points wide, so "$200" runs from 162 to 186. */
const DEPOSIT = { text: 'The deposit is $200 $350 a van.', x: 72, y: 200, monospace: true };
const STRIKE = { rule: [162, 197, 186, 197] };
const AMENDED = { text: 'The deposit is $350 a van.', noted: ['struck @ Page 1: $200'], warnings: [] };

describe('struck text', () => {
  test.each([
    ['a line', STRIKE],
    ['a slanted line', { rule: [161, 200, 187, 193] }],
    ['a thin rectangle', { box: [162, 196.5, 24, 1], grey: 0 }],
    ['a StrikeOut annotation', { annotation: 'StrikeOut', areas: [[162, 191, 24, 12]] }],
    ['a Redact annotation', { annotation: 'Redact', areas: [[162, 191, 24, 12]] }],
  ])('%s takes it out', async (_, mark) => {
    expect(await read([DEPOSIT, mark])).toEqual(AMENDED);
  });

  test.each([90, 180, 270])('on a page turned by %i degrees', async (rotation) => {
    expect(await read([DEPOSIT, STRIKE], { rotation })).toEqual(AMENDED);
  });

  test('in part of a word', async () => {
    const marks = [{ ...DEPOSIT, text: 'It is nonrefundable.' }, { rule: [108, 197, 126, 197] }];
    expect((await read(marks)).text).toBe('It is refundable.');
  });

  test.each([true, false])(
    'a redaction over two lines leaves the rest of them (compressed: %s)',
    async (compressed) => {
      const text = lines(['We ship daily. Our cost', 'is low. Returns are free.'], 72, 200, { monospace: true });
      const areas = [
        [162, 191, 48, 12],
        [72, 203, 42, 12],
      ];
      expect((await read([...text, { annotation: 'Redact', areas }], { compressed })).text).toMatch(
        /^We ship daily\.\sReturns are free\.$/,
      );
    },
  );

  test.each([
    ['an underline', { rule: [162, 201, 186, 201] }],
    ['a bar above', { rule: [162, 191.5, 186, 191.5] }],
    ['a rule across the page', { rule: [20, 197, 590, 197] }],
    ['a highlight', { annotation: 'Highlight', areas: [[162, 191, 24, 12]] }],
  ])('%s leaves it', async (_, mark) => {
    expect(await read([DEPOSIT, mark])).toMatchObject({ text: DEPOSIT.text, noted: [] });
  });

  test('a row of a table goes, and the others stay', async () => {
    const rows = [
      ['Van', 'Price'],
      ['Small', '$40'],
      ['Medium', '$50'],
      ['Large', '$65'],
    ];
    const { text } = await read([...table(rows, [72, 150, 220], 200, { ruled: true }), { rule: [74, 245, 172, 245] }]);
    expect(text).toMatch(/^.*Small.*\$40\n.*Large.*\$65$/);
  });
});

describe('invisible text', () => {
  const SEEN = { text: 'Returns are free.', x: 72, y: 100 };
  const SECRET = { text: 'Our cost is $3.', x: 72, y: 200 };
  const AREA = [70, 188, 100, 16];

  test.each([
    ['white on white', [{ ...SECRET, grey: 1 }]],
    ['white on white, crossed by a rule', [{ ...SECRET, grey: 1 }, { rule: [20, 197, 590, 197] }]],
    [
      'the colour of its ground',
      [
        { box: AREA, grey: 0.3 },
        { ...SECRET, grey: 0.3 },
      ],
    ],
    ['not painted', [{ ...SECRET, invisible: true }]],
    ['not painted, on a picture', [{ image: AREA }, { ...SECRET, invisible: true }]],
    ['transparent', [{ ...SECRET, opacity: 0 }]],
    ['under a box', [SECRET, { box: AREA, grey: 0 }]],
    ['in a hidden layer', [{ ...SECRET, inHiddenLayer: true }]],
    ['tiny', [{ ...SECRET, size: 1 }]],
  ])('%s is left out', async (_, marks) => {
    expect(await read([SEEN, ...marks])).toEqual({
      text: SEEN.text,
      noted: [`text @ Page 1: ${SECRET.text}`],
      warnings: [],
    });
  });

  test.each([
    ['white on a picture', [{ image: AREA }, { ...SECRET, grey: 1 }]],
    [
      'white on a dark box',
      [
        { box: AREA, grey: 0.2 },
        { ...SECRET, grey: 1 },
      ],
    ],
    ['pale grey', [{ ...SECRET, grey: 0.8 }]],
    ['under a tint', [SECRET, { box: AREA, grey: 0.5, opacity: 0.3 }]],
  ])('%s is kept', async (_, marks) => {
    expect(await read([SEEN, ...marks])).toMatchObject({ text: `${SEEN.text}\n${SECRET.text}`, noted: [] });
  });

  test('a price that is whited out gives way to the one typed over it', async () => {
    const marks = [SECRET, { box: AREA, grey: 1 }, { ...SECRET, text: 'The price is $9.' }];
    expect((await read(marks)).text).toBe('The price is $9.');
  });

  test('the recognised text of a scan is kept', async () => {
    const text = lines(
      ['Returns are free.', 'Refunds take a week.', 'Keep the receipt.', 'Use the box.', 'Tape it shut.'],
      72,
      200,
    );
    const png = (await printed(await makePdf([text]), 100)).encodeSync('png');
    const layer = text.map((mark) => ({ ...mark, invisible: true }));
    expect(await read([{ ...FULL_PAGE_IMAGE, png }, ...layer])).toEqual(await read(text));
  });
});

test('comments are left out, and staff can choose to keep each kind', async () => {
  const marks = [
    ...[DEPOSIT, STRIKE, { text: 'Our cost is $3.', x: 72, y: 300, grey: 1 }],
    { annotation: 'Text', areas: [[300, 100, 20, 20]], contents: 'Too high?' },
    { annotation: 'FreeText', areas: [[300, 400, 200, 20]], contents: 'Ask legal.' },
  ];
  const { text, noted } = await read(marks);
  expect(text).toBe(AMENDED.text);
  expect(noted).toEqual(expect.arrayContaining(['comments @ Page 1: Too high?', 'comments @ Page 1: Ask legal.']));
  expect((await read(marks, { include: ['struck', 'text', 'comments'] })).text).toBe(
    `${DEPOSIT.text}\nOur cost is $3.\nToo high?\nAsk legal.`,
  );
});
