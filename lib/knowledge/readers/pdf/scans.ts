import { createCanvas } from '@napi-rs/canvas';
import type { PDFDocumentProxy } from 'pdfjs-dist';
import { FootnoteError } from '../../../common/index.ts';
import type { ImageBlock } from '../structure.ts';
import { openPdf } from './document.ts';
import { drawingOf } from './drawing.ts';
import { type Fragment, overlapOf, widthOf } from './geometry.ts';
import { type Page, textOfPage } from './page.ts';
import { ENDS_SENTENCE } from './scripts.ts';

const MAX_SCANNED_PAGES = 200;
const LONG_SIDE_PIXELS = 1600;
/** The most text that a stamp, a scanner's name and a page number come to. */
const STAMP_LENGTH = 100;
const STAMP_LINES = 4;
const STAMP_WORDS = /^(?:scanned|received|approved|filed|paid|page \d)/i;
/** The share of the page that images cover: of a page with a stamp, and of one with no text, where less is a logo. */
const [FULL_PAGE, PICTURE] = [0.7, 0.05];
/** This many scans, in a file where no page has other text than they have, settle that it is all scans. */
const CONCLUSIVE_SCANS = 10;

export interface Scans {
  pages: number[];
  images: ImageBlock[];
}

/** Finds the pages that are pictures of text, and renders them if asked. */
export async function scansOf(bytes: Uint8Array, pages: Page[], render: boolean): Promise<Scans> {
  const suspects = pages.filter(hasOnlyStamp);
  if (suspects.length === 0) return { pages: [], images: [] };
  const pdf = await openPdf(bytes, { withImages: true });
  try {
    const scanned: number[] = [];
    for (const page of suspects) {
      if (await isScan(pdf, page)) scanned.push(page.number);
      if (render && scanned.length > MAX_SCANNED_PAGES) {
        throw new FootnoteError(
          'too_large',
          `This PDF has over ${MAX_SCANNED_PAGES} scanned pages. Split it, or run it through OCR first.`,
        );
      }
      if (!render && scanned.length === CONCLUSIVE_SCANS && scanned.at(-1) === page.number) {
        const stamps = new Set(['', ...pages.filter(({ number }) => scanned.includes(number)).map(stampOf)]);
        if (pages.every((other) => stamps.has(stampOf(other))))
          return { pages: pages.map(({ number }) => number), images: [] };
      }
    }
    const images: ImageBlock[] = [];
    for (const page of render ? scanned : []) images.push(await imageOf(pdf, page));
    return { pages: scanned, images };
  } finally {
    await pdf.destroy();
  }
}

const stampOf = (page: Page): string => textOfPage(page).join('').replace(/\d/g, '');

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
  return texts.length <= STAMP_LINES && texts.join('').length <= STAMP_LENGTH && !page.fragments.some(isContent);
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

async function imageOf(document: PDFDocumentProxy, number: number): Promise<ImageBlock> {
  const page = await document.getPage(number);
  const { width, height } = page.getViewport({ scale: 1 });
  // Half a pixel more, because the canvas rounds its size down.
  const viewport = page.getViewport({ scale: (LONG_SIDE_PIXELS + 0.5) / Math.max(width, height) });
  const canvas = createCanvas(viewport.width, viewport.height);
  await page.render({ canvas: canvas as unknown as HTMLCanvasElement, viewport }).promise;
  return { kind: 'image', bytes: new Uint8Array(await canvas.encode('png')), mediaType: 'image/png', page: number };
}
