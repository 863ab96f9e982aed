import { FootnoteError, MAX_PICTURE_PIXELS, MAX_SCANNED_PAGES } from '../../common/index.ts';
import { skipped } from './page-list.ts';
import type { Block, ImageBlock, ReadDocument } from './structure.ts';
import { tiffPagesOf } from './tiff.ts';

export const PICTURE_TOO_LARGE = `A picture may have at most ${MAX_PICTURE_PIXELS / 1e6} million pixels. Scan it at 300 dpi, or scale it down.`;
const NO_READER = 'Turn OCR on with OCR_LANGUAGES, set VISION_MODEL, or upload the text itself.';
const TOO_MANY = `A file may have at most ${MAX_SCANNED_PAGES} scanned pages or pictures. Split it.`;

/** A picture file as blocks: one, or one for each page of a TIFF. */
export function imageBlocksOf(bytes: Uint8Array, mediaType: string): ImageBlock[] {
  const image = { kind: 'image', bytes, mediaType } as const;
  const pages = mediaType === 'image/tiff' ? tiffPagesOf(bytes) : [];
  return pages.length > 1 ? pages.map((_, index) => ({ ...image, frame: index + 1, page: index + 1 })) : [image];
}

const SLIDE_LEVEL = 2;

/** The text that was read from a picture, as it stands in the picture's place. */
export function inPlaceOf({ heading, page }: ImageBlock, blocks: Block[]): Block[] {
  if (!heading || blocks.length === 0) return blocks.map((block) => ({ ...block, page }));
  const below = blocks.map((block) =>
    block.kind === 'heading' ? { ...block, page, level: Math.max(block.level, SLIDE_LEVEL + 1) } : { ...block, page },
  );
  return [{ kind: 'heading', level: SLIDE_LEVEL, text: heading, page }, ...below];
}

/** Leaves out pictures that will not be read, with a warning, and refuses a file that has nothing else. */
export function withReadablePictures(document: ReadDocument, canRead: boolean): ReadDocument {
  const images = document.blocks.filter((block) => block.kind === 'image');
  if (images.length === 0 || (canRead && images.length <= MAX_SCANNED_PAGES)) return document;
  const blocks = document.blocks.filter((block) => block.kind !== 'image');
  if (blocks.length === 0) {
    throw canRead
      ? new FootnoteError('too_large', TOO_MANY)
      : new FootnoteError('scanned', `This file is a scan or a picture, with no text to read. ${NO_READER}`);
  }
  const advice = canRead ? TOO_MANY : NO_READER;
  const pages = images.flatMap(({ page }) => page ?? []);
  const warnings = pages.length > 0 ? skipped('Scanned', pages, advice) : [`Pictures were skipped. ${advice}`];
  return { ...document, blocks, warnings: [...document.warnings, ...warnings] };
}
