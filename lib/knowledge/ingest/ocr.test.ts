import { readFile as bytesAt } from 'node:fs/promises';
import { join } from 'node:path';
import { createCanvas } from '@napi-rs/canvas';
import { afterAll, expect, test } from 'vitest';
import { FULL_PAGE_IMAGE, lines, makePdf, printed, table } from '../../../test/support/make-pdf.ts';
import { hasShared, needingShared, SHARED } from '../../../test/support/shared.ts';
import { parseConfig } from '../../runtime/parse-config.ts';
import { withSheets } from '../readers/ocr/read-sheets.ts';
import { Hidden } from '../readers/hidden-content.ts';
import { createParser } from './parser.ts';
import { readFile } from './read-file.ts';

const parser = createParser();
afterAll(() => parser.stop());

/** Reading needs no database, only the parser's process and the size of a chunk. */
async function read(bytes, settings = {}, control = {}) {
  const app = {
    ...{ parser, config: parseConfig(settings), telemetry: { stage: (_, work) => work() } },
    vectorIndexes: { active: async () => ({ embedder: { tokenLimit: { maxTokens: 8191 } } }) },
  };
  return (await readFile(app, { name: 'scan', bytes }, control)).parsed;
}

const NOTICE = [
  'Parcels leave our depot on the day after you order them and',
  'arrive within three working days. Postage is $4.99.',
];
const notice = await printed(await makePdf([lines(NOTICE, 20, 30)]));

/** The notice alone, in the middle of a square. */
function picture({ degrees = 0, scale = 1, filter = 'none' } = {}) {
  const canvas = createCanvas(900 * scale, 900 * scale);
  const context = Object.assign(canvas.getContext('2d'), { fillStyle: 'white', filter, imageSmoothingQuality: 'high' });
  context.fillRect(0, 0, canvas.width, canvas.height);
  context.scale(scale, scale);
  context.translate(450, 450);
  context.rotate((degrees * Math.PI) / 180);
  context.drawImage(notice, 0, 0, 880, 160, -440, -80, 880, 160);
  return canvas;
}

function whiteOnNothing() {
  const canvas = picture();
  const context = canvas.getContext('2d');
  const image = context.getImageData(0, 0, canvas.width, canvas.height);
  for (let at = 0; at < image.data.length; at += 4) image.data.set([255, 255, 255, 255 - image.data[at]], at);
  context.putImageData(image, 0, 0);
  return canvas.encodeSync('png');
}

/** Uncompressed and grey, with the same picture on each page. */
function tiff(canvas, pageCount) {
  const grey = canvas.data().filter((_, at) => at % 4 === 0);
  const tags = Object.entries({ 256: canvas.width, 257: canvas.height, 258: 8, 262: 1, 273: 8, 279: grey.length });
  const pages = Array.from({ length: pageCount }, (_, page) => {
    const directory = Buffer.alloc(6 + 12 * tags.length);
    directory.writeUInt16LE(tags.length);
    for (const [index, [tag, value]] of tags.entries())
      directory.set(new Uint8Array(Uint32Array.of(Number(tag) + (4 << 16), 1, value).buffer), 2 + 12 * index);
    const next = page + 1 < pageCount ? 8 + grey.length + (page + 1) * directory.length : 0;
    directory.writeUInt32LE(next, directory.length - 4);
    return directory;
  });
  return Buffer.concat([Buffer.from('II*\0'), new Uint8Array(Uint32Array.of(8 + grey.length).buffer), grey, ...pages]);
}

test.each([
  ['askew and upside down', () => picture({ degrees: 184 }).encodeSync('jpeg')],
  ['on its side', () => picture({ degrees: 90 }).encodeSync('png')],
  ['small and dark', () => picture({ scale: 0.55, filter: 'invert(0.9)' }).encodeSync('png')],
  ['white on nothing', whiteOnNothing],
])('a picture that is %s reads right', async (_, make) => {
  expect((await read(make())).text).toBe(NOTICE.join(' '));
});

test('a scanned page keeps its heading, its table and its number, and loses what is struck out', async () => {
  const rows = [
    ['Van', 'Seats', 'Deposit'],
    ['Small', '2', '$150'],
    ['Large', '3', '$350'],
  ];
  const page = [
    { text: 'Van hire', x: 72, y: 170, size: 18, bold: true },
    ...table(rows, [72, 200, 300, 400], 200, { ruled: true }),
    ...lines(['Pets travel for free.', 'Bring your licence.'], 72, 290),
    { rule: [72, 287, 158, 287] },
  ];
  const png = (await printed(await makePdf([page]))).encodeSync('png');
  const progress = [];
  const file = await makePdf([lines(['Welcome to our depot.'], 72, 200), [{ ...FULL_PAGE_IMAGE, png }]]);
  const { text, chunks, warnings } = await read(file, {}, { onProgress: (...step) => progress.push(step) });
  expect(text).toContain('| Small | 2 | $150 |\n| Large | 3 | $350 |');
  expect(text).toMatch(/\|\s+Bring your licence\.$/);
  expect(chunks.at(-1).page).toBe(2);
  expect(chunks.at(-1).searchText.content).toContain('Van hire');
  expect([warnings, progress]).toEqual([[expect.stringContaining('struck-out text (Page 2)')], [[1, 1]]]);
});

test('each page of a TIFF is read, and reading can be cancelled between them', async () => {
  const file = tiff(picture(), 2);
  expect((await read(file)).text.match(/\$4\.99/g)).toHaveLength(2);
  const stop = new AbortController();
  await expect(read(file, {}, { signal: stop.signal, onProgress: () => stop.abort() })).rejects.toThrow(/abort/);
});

test('doubtful pages and figures are named', async () => {
  const word = (text, left, confidence) => ({
    text,
    left,
    right: left + 90,
    top: 480,
    bottom: 500,
    confidence,
    weight: 2,
  });
  const phrases = [{ words: [word('Postage', 100, 90), word('$4.99', 200, 55)], baseline: 500, size: 28 }];
  const sheet = { width: 1700, height: 2200, phrases, rules: [], shades: [], dots: [], hasGaps: false };
  const scans = { warnings: [], blocks: [3, 4].map((page) => ({ kind: 'image', page })) };
  expect((await withSheets(scans, [sheet, { ...sheet, phrases: [] }], new Hidden())).warnings).toEqual([
    expect.stringMatching(/no text .* page 4/),
    expect.stringMatching(/page 3 with low confidence/),
    expect.stringContaining('“$4.99” on page 3'),
  ]);
});

function pebbles() {
  const canvas = createCanvas(500, 400);
  const context = canvas.getContext('2d');
  for (let index = 0; index < 400; index++) {
    context.fillStyle = `hsl(${index * 47}, 40%, ${(index * 31) % 90}%)`;
    context.beginPath();
    context.ellipse((index * index * 7) % 499, (index * 131) % 397, 3 + (index % 11), 4 + (index % 7), index, 0, 7);
    context.fill();
  }
  return canvas.encodeSync('png');
}

function claiming(width, height) {
  const png = picture().encodeSync('png');
  png.writeUInt32BE(width, 16);
  png.writeUInt32BE(height, 20);
  return png;
}

test.each([
  ['a picture of no text', pebbles, {}, 'scanned', 'no text'],
  ['too many pixels', () => claiming(9000, 9000), {}, 'too_large', '64 million pixels'],
  ['a cut-off picture', () => pebbles().subarray(0, 30), {}, 'corrupt', 'damaged'],
  ['a language that is not installed', pebbles, { OCR_LANGUAGES: 'eng,xyz' }, 'scanned', '@tesseract.js-data/xyz'],
  ['OCR being off', () => picture().encodeSync('png'), { OCR_LANGUAGES: 'off' }, 'scanned', 'OCR_LANGUAGES'],
])('the refusal for %s names the cause', async (_, make, settings, code, cause) => {
  await expect(read(make(), settings)).rejects.toMatchObject({ code, message: expect.stringContaining(cause) });
});

test.skipIf(!hasShared)(needingShared('real files read as expected: a scan is refused with OCR off'), async () => {
  const scan = await bytesAt(join(SHARED, 'documents', 'image-only.pdf'));
  await expect(read(scan, { OCR_LANGUAGES: 'off' })).rejects.toMatchObject({ code: 'scanned' });
  expect((await read(scan)).text).toContain('conversion to JSON and Markdown in an easy self contained package');
});
