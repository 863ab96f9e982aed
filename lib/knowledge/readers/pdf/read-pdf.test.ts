import { describe, expect, test } from 'vitest';
import { FULL_PAGE_IMAGE, makePdf, type Mark } from '../../../../test/support/make-pdf.ts';
import { MAX_PAGES } from '../../../common/limits.ts';
import { readDocument } from '../read.ts';

const readPdf = (bytes, options = {}) => readDocument({ name: 'a.pdf', bytes }, options);

const TEXT: Mark[] = [{ text: 'Returns are free.', x: 72, y: 200 }];
const SCAN: Mark[] = [FULL_PAGE_IMAGE];
const STAMPED: Mark[] = [FULL_PAGE_IMAGE, { text: 'RECEIVED 3 MAY', x: 400, y: 300 }, { text: '7', x: 300, y: 760 }];
const repeated = (page: Mark[], count: number): Mark[][] => Array.from({ length: count }, () => page);

describe('refusals', () => {
  test.each([
    ['scanned', 'a scan', () => makePdf([SCAN, []])],
    ['scanned', 'a stamped scan', () => makePdf([STAMPED])],
    ['scanned', 'a long stamped scan', () => makePdf(repeated(STAMPED, 30))],
    ['empty', 'blank pages', () => makePdf([[], []])],
    ['encrypted', 'a locked file', () => makePdf([TEXT], { needsPassword: true })],
    ['corrupt', 'a cut-off file', async () => (await makePdf([TEXT])).slice(0, 200)],
    ['too_large', 'too many pages', () => makePdf(repeated([], MAX_PAGES + 1))],
  ])('%s for %s', async (code, _, make) => {
    await expect(readPdf(await make())).rejects.toMatchObject({ name: 'FootnoteError', code });
  });
});

describe('scans', () => {
  test('a warning names the scanned pages and not the blank ones', async () => {
    const { blocks, warnings } = await readPdf(await makePdf([TEXT, SCAN, [], STAMPED, SCAN, SCAN]));
    expect(blocks).toEqual([{ kind: 'paragraph', text: 'Returns are free.', page: 1 }]);
    expect(warnings).toEqual([
      expect.stringMatching(/^Scanned pages 2, 4–6 were skipped.*OCR_LANGUAGES.*VISION_MODEL/),
    ]);
  });

  test('text after many scans is still read', async () => {
    const { blocks } = await readPdf(await makePdf([...repeated(SCAN, 12), TEXT]));
    expect(blocks).toEqual([{ kind: 'paragraph', text: 'Returns are free.', page: 13 }]);
  });

  test('a title over a photograph is text', async () => {
    const cover = [FULL_PAGE_IMAGE, { text: 'Summer catalogue', x: 72, y: 300, size: 30 }];
    expect(await readPdf(await makePdf([cover]))).toMatchObject({
      blocks: [{ text: 'Summer catalogue' }],
      warnings: [],
    });
  });

  test('they keep their place, for OCR or a vision model', async () => {
    const { blocks, warnings } = await readPdf(await makePdf([STAMPED, TEXT, []]), { renderScans: true });
    expect(blocks).toMatchObject([
      { kind: 'image', frame: 1, page: 1 },
      { kind: 'paragraph', page: 2 },
    ]);
    expect(warnings).toEqual([]);
  });

  test('over 200 are too many, but do not cost a file its text', async () => {
    await expect(readPdf(await makePdf(repeated(SCAN, 201)), { renderScans: true })).rejects.toMatchObject({
      code: 'too_large',
    });
    expect(await readPdf(await makePdf([TEXT, ...repeated(SCAN, 201)]), { renderScans: true })).toMatchObject({
      blocks: [{ text: 'Returns are free.' }],
      warnings: [expect.stringContaining('pages 2–202')],
    });
  });
});

describe('title', () => {
  test('the first heading goes before the metadata', async () => {
    const page = [{ text: 'Returns policy', x: 72, y: 150, size: 20 }, ...TEXT];
    expect((await readPdf(await makePdf([page], { title: 'Letterhead' }))).title).toBe('Returns policy');
  });

  test.each([
    ['Returns policy', 'Returns policy'],
    ['Microsoft Word - returns.docx', undefined],
    ['(anonymous)', undefined],
    ['scan_0042', undefined],
  ])('the metadata "%s" gives %s', async (title, expected) => {
    expect((await readPdf(await makePdf([TEXT], { title }))).title).toBe(expected);
  });
});
