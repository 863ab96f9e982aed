import type { PDFDocumentProxy } from 'pdfjs-dist';
import { FootnoteError, MAX_PAGES } from '../../../common/index.ts';
import { Hidden } from '../hidden-content.ts';
import { pageList, skipped } from '../page-list.ts';
import { PICTURE_TOO_LARGE } from '../pictures.ts';
import type { Block, ImageBlock, ReadDocument, ReadOptions } from '../structure.ts';
import { openPdf } from './document.ts';
import { drawingOf } from './drawing.ts';
import { type Page, pageOf } from './page.ts';
import { quadFinderOf } from './quad-points.ts';
import { marginsOf, scansOf } from './scans.ts';
import { Sight } from './sight.ts';
import { bodiesOf, textBlocksOf } from './text-blocks.ts';
import { titleOf } from './title.ts';

interface Contents {
  pages: Page[];
  damaged: number[];
  metadataTitle: unknown;
}

const MEDIA_TYPE = 'application/pdf';
const DAMAGED = 'This PDF is damaged. Export it again and upload the new copy.';

/** A scanned page becomes an image block that holds the file itself, so that it is rendered only when its turn comes. */
export async function readPdf(
  bytes: Uint8Array,
  { hidden = new Hidden() }: Partial<ReadOptions> = {},
): Promise<ReadDocument> {
  let opened: Promise<PDFDocumentProxy> | undefined;
  const withImages = (): Promise<PDFDocumentProxy> => (opened ??= openPdf(bytes, { withImages: true }));
  try {
    const sight = new Sight(hidden, withImages);
    const { pages: printed, damaged, metadataTitle } = await contentsOf(bytes, sight).catch(refuse);
    const pages = bodiesOf(printed);
    const { scanned, oversized } = await scansOf(bytes, pages, withImages).catch(refuse);
    const blocks = await textBlocksOf(pages.filter(({ number }) => !scanned.includes(number)));
    const comments = pages.flatMap(({ comments, number }) =>
      comments.map((text): Block => ({ kind: 'paragraph', text, page: number })),
    );
    const images = scanned.map((page): ImageBlock => {
      const index = pages.findIndex(({ number }) => number === page);
      const margins = marginsOf(printed[index]!, pages[index]!);
      return { kind: 'image', bytes, mediaType: MEDIA_TYPE, frame: page, margins, page };
    });
    if (blocks.length + comments.length + images.length === 0) {
      if (oversized.length > 0) throw new FootnoteError('too_large', PICTURE_TOO_LARGE);
      if (damaged.length > 0) throw new FootnoteError('corrupt', DAMAGED);
      throw new FootnoteError('empty', 'This PDF has no text that a reader can see. Check that it is the right file.');
    }
    return {
      mediaType: MEDIA_TYPE,
      title: titleOf(blocks, metadataTitle),
      blocks: [...blocks, ...images, ...comments].sort((a, b) => a.page! - b.page!),
      warnings: [
        ...skipped('Damaged', damaged, 'Export the file again.'),
        ...skipped('Scanned', oversized, PICTURE_TOO_LARGE),
        ...(sight.unchecked.length > 0
          ? [`The check for invisible text could not be finished on ${pageList(sight.unchecked)}. Split the file.`]
          : []),
      ],
    };
  } finally {
    await opened?.then((document) => document.destroy()).catch(() => undefined);
  }
}

async function contentsOf(bytes: Uint8Array, sight: Sight): Promise<Contents> {
  const document = await openPdf(bytes, { withImages: false });
  try {
    if (document.numPages > MAX_PAGES) {
      throw new FootnoteError(
        'too_large',
        `This PDF has ${document.numPages} pages and the limit is ${MAX_PAGES}. Split it.`,
      );
    }
    const metadata = await document.getMetadata().catch(() => undefined);
    const layers = await document.getOptionalContentConfig().catch(() => undefined);
    const findQuads = quadFinderOf(bytes);
    const contents: Contents = {
      pages: [],
      damaged: [],
      metadataTitle: metadata && Reflect.get(metadata.info, 'Title'),
    };
    for (let number = 1; number <= document.numPages; number++) {
      const drawing = await document
        .getPage(number)
        .then((page) => drawingOf(page, layers, findQuads))
        .catch(() => undefined);
      if (drawing) contents.pages.push(pageOf(await sight.seenIn(drawing, number), number));
      else contents.damaged.push(number);
    }
    return contents;
  } finally {
    await document.destroy();
  }
}

function refuse(error: unknown): never {
  if (error instanceof FootnoteError) throw error;
  if (error instanceof Error && error.name === 'PasswordException') {
    throw new FootnoteError('encrypted', 'This PDF needs a password. Save a copy without one and upload that.');
  }
  throw new FootnoteError('corrupt', DAMAGED, { cause: error });
}
