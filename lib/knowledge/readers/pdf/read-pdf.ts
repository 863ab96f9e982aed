import { FootnoteError, MAX_PAGES } from '../../../common/index.ts';
import { loadDictionary } from '../../../language/english/dictionary.ts';
import type { Block, ReadDocument, ReadOptions } from '../structure.ts';
import { blocksOf } from './blocks.ts';
import { openPdf } from './document.ts';
import { drawingOf } from './drawing.ts';
import { withoutFurniture } from './furniture.ts';
import { runsOf } from './geometry.ts';
import { bodySizeOf } from './headings.ts';
import { createLineJoiner } from './hyphens.ts';
import { passagesOf } from './layout.ts';
import { LOST_LIGATURE } from './ligatures.ts';
import { type Page, pageOf, textOfPage } from './page.ts';
import { scansOf } from './scans.ts';
import { titleOf } from './title.ts';

interface Contents {
  pages: Page[];
  damaged: number[];
  metadataTitle: unknown;
}

const DAMAGED = 'This PDF is damaged. Export it again and upload the new copy.';

export async function readPdf(
  bytes: Uint8Array,
  { renderScans = false }: Partial<ReadOptions> = {},
): Promise<ReadDocument> {
  const { pages: printed, damaged, metadataTitle } = await contentsOf(bytes).catch(refuse);
  const pages = withoutFurniture(printed, bodySizeOf(printed.flatMap(({ fragments }) => fragments)));
  const scans = await scansOf(bytes, pages, renderScans).catch(refuse);
  const scanned = new Set(scans.pages);
  const blocks = await textBlocksOf(pages.filter(({ number }) => !scanned.has(number)));
  if (blocks.length === 0 && scans.images.length === 0) {
    if (scanned.size > 0) {
      throw new FootnoteError(
        'scanned',
        'This PDF is a scan with no text to read. Upload the original, run it through OCR, or set VISION_MODEL.',
      );
    }
    if (damaged.length > 0) throw new FootnoteError('corrupt', DAMAGED);
    throw new FootnoteError('empty', 'This PDF has no text. Check that it is the right file.');
  }
  return {
    mediaType: 'application/pdf',
    title: titleOf(blocks, metadataTitle),
    blocks: [...blocks, ...scans.images].sort((a, b) => a.page! - b.page!),
    warnings: [
      ...skipped('Scanned', renderScans ? [] : scans.pages, 'Run the file through OCR, or set VISION_MODEL.'),
      ...skipped('Damaged', damaged, 'Export the file again.'),
    ],
  };
}

async function contentsOf(bytes: Uint8Array): Promise<Contents> {
  const document = await openPdf(bytes, { withImages: false });
  try {
    if (document.numPages > MAX_PAGES) {
      throw new FootnoteError(
        'too_large',
        `This PDF has ${document.numPages} pages and the limit is ${MAX_PAGES}. Split it.`,
      );
    }
    const metadata = await document.getMetadata().catch(() => undefined);
    const contents: Contents = {
      pages: [],
      damaged: [],
      metadataTitle: metadata && Reflect.get(metadata.info, 'Title'),
    };
    for (let number = 1; number <= document.numPages; number++) {
      const drawing = await document
        .getPage(number)
        .then(drawingOf)
        .catch(() => undefined);
      if (drawing) contents.pages.push(pageOf(drawing, number));
      else contents.damaged.push(number);
    }
    return contents;
  } finally {
    await document.destroy();
  }
}

async function textBlocksOf(pages: Page[]): Promise<Block[]> {
  const lines = pages.flatMap(textOfPage);
  const needsMending = lines.some((line) => /\p{L}[-‐]$/u.test(line) || LOST_LIGATURE.test(line));
  const dictionary = needsMending ? await loadDictionary() : undefined;
  const join = createLineJoiner(lines, (word) => dictionary?.sizes.has(word) ?? false);
  const asides = pages
    .filter(({ asides }) => asides.length > 0)
    .map(({ asides, number }): Block => ({ kind: 'paragraph', text: join(asides), page: number }));
  return [...blocksOf(passagesOf(pages), join), ...asides];
}

function refuse(error: unknown): never {
  if (error instanceof FootnoteError) throw error;
  if (error instanceof Error && error.name === 'PasswordException') {
    throw new FootnoteError('encrypted', 'This PDF needs a password. Save a copy without one and upload that.');
  }
  throw new FootnoteError('corrupt', DAMAGED, { cause: error });
}

function skipped(kind: string, pages: number[], advice: string): string[] {
  if (pages.length === 0) return [];
  const ranges = runsOf(pages, (previous, page) => page === previous + 1).map((run) =>
    run.length > 2 ? `${run[0]}–${run.at(-1)}` : run.join(', '),
  );
  return [
    `${kind} ${pages.length === 1 ? 'page' : 'pages'} ${ranges.join(', ')} ${pages.length === 1 ? 'was' : 'were'} skipped. ${advice}`,
  ];
}
