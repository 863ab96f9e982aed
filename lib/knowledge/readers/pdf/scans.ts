import type { Canvas } from '@napi-rs/canvas';
import type { PDFDocumentProxy } from 'pdfjs-dist';
import { MAX_PICTURE_PIXELS } from '../../../common/index.ts';
import type { ImageBlock } from '../structure.ts';
import { annotationsOf } from './annotations.ts';
import { openPdf } from './document.ts';
import { drawingOf } from './drawing.ts';
import { type Box, type Fragment, heightOf, type Matrix, overlapOf, widthOf } from './geometry.ts';
import { type Page, textOfPage } from './page.ts';
import { renderPage } from './picture.ts';
import { quadFinderOf } from './quad-points.ts';
import { ENDS_SENTENCE } from './scripts.ts';

/** The most text that a stamp, a scanner's name and a page number come to. */
const STAMP_LENGTH = 100;
const STAMP_LINES = 4;
const STAMP_WORDS = /^(?:scanned|received|approved|filed|paid|page \d)/i;
/** The share of the page that images cover: of a page with a stamp, and of one with no text, where less is a logo. */
const [FULL_PAGE, PICTURE] = [0.7, 0.05];
/** After this many scans with the same stamp, or with none, the likes of them are scans. Decoding each takes too long. */
const CONCLUSIVE_SCANS = 5;

export interface Scans {
  scanned: number[];
  /** Pages that seem empty, in a file with a picture too large to decode. */
  oversized: number[];
}

/** Finds the pages that are pictures of text. */
export async function scansOf(
  bytes: Uint8Array,
  pages: Page[],
  withImages: () => Promise<PDFDocumentProxy>,
): Promise<Scans> {
  const [scanned, empty]: [number[], number[]] = [[], []];
  const scansWith = new Map<string, number>();
  for (const page of pages.filter(hasOnlyStamp)) {
    const stamp = textOfPage(page).join('').replace(/\d/g, '');
    const count = scansWith.get(stamp) ?? 0;
    if (count >= CONCLUSIVE_SCANS || (await isScan(await withImages(), page))) {
      scanned.push(page.number);
      scansWith.set(stamp, count + 1);
    } else if (!stamp) empty.push(page.number);
  }
  return { scanned, oversized: empty.length > 0 && holdsOversizedPicture(bytes) ? empty : [] };
}

/** pdf.js drops such a picture without a word. A picture's size is never compressed or encrypted, so it can be seen. */
function holdsOversizedPicture(bytes: Uint8Array): boolean {
  const sizes = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length)
    .toString('latin1')
    .matchAll(/\/(Width|Height)\s+(\d+)[^]{0,400}?\/(?!\1)(?:Width|Height)\s+(\d+)/g);
  return sizes.some(([, , first, second]) => Number(first) * Number(second) > MAX_PICTURE_PIXELS);
}

/** A title or a sentence over a photograph is the page's content, and no stamp. */
function hasOnlyStamp(page: Page): boolean {
  const texts = textOfPage(page);
  const isContent = ({ text, size, y }: Fragment): boolean => {
    const words = text.split(' ').length;
    const central = Math.abs((y - page.box.top) / (page.box.bottom - page.box.top) - 0.5) < 0.42;
    return (
      central &&
      /\p{Ll}/u.test(text) &&
      !STAMP_WORDS.test(text) &&
      ((size >= 18 && words > 1) || (words > 4 && ENDS_SENTENCE.test(text)))
    );
  };
  if (page.edited || page.fragments.some(isContent)) return false;
  return texts.length <= STAMP_LINES && texts.join('').length <= STAMP_LENGTH;
}

async function isScan(document: PDFDocumentProxy, page: Page): Promise<boolean> {
  if (page.illegible) return true;
  const { images, page: box } = await drawingOf(await document.getPage(page.number));
  const covered = images.reduce((area, image) => {
    const height = Math.min(image.bottom, box.bottom) - Math.max(image.top, box.top);
    return area + Math.max(0, overlapOf(image, box)) * Math.max(0, height);
  }, 0);
  return covered / (widthOf(box) * box.bottom) >= (textOfPage(page).length > 0 ? FULL_PAGE : PICTURE);
}

/** Where the lines stood that were taken from a page as its header and footer. */
export function marginsOf(printed: Page, body: Page): Box[] {
  // A page that was turned to level its text is no longer in the picture's frame.
  if (printed.box.left !== 0 || printed.box.top !== 0) return [];
  return printed.fragments
    .filter((fragment) => !body.fragments.includes(fragment))
    .map(({ left, right, y, size }) => ({ left: left - 1, right: right + 1, top: y - size, bottom: y + 0.3 * size }));
}

/** A scanned page for OCR or a vision model: with no typed comments, and blank where it is marked for deletion. */
export async function renderScan(
  { bytes, frame: number = 1, margins = [] }: ImageBlock,
  longSide: number,
): Promise<Canvas> {
  const document = await openPdf(bytes, { withImages: true });
  try {
    const page = await document.getPage(number);
    const matrix = page.getViewport({ scale: 1 }).transform as unknown as Matrix;
    const { textBoxes, deletions } = await annotationsOf(page, matrix, quadFinderOf(bytes));
    const { canvas, scale } = await renderPage(document, number, { longSide, annotated: textBoxes.size === 0 });
    const context = canvas.getContext('2d');
    context.setTransform(scale, 0, 0, scale, 0, 0);
    context.fillStyle = 'white';
    for (const box of [...deletions, ...margins]) context.fillRect(box.left, box.top, widthOf(box), heightOf(box));
    return canvas;
  } finally {
    await document.destroy();
  }
}
