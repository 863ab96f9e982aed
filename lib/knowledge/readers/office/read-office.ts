import { FootnoteError } from '../../../common/index.ts';
import { skipped } from '../page-list.ts';
import { imageTypeOf, unsupportedType } from '../signatures.ts';
import type { ImageBlock, ReadDocument, ReadOptions } from '../structure.ts';
import { openZip, type ZipEntry } from '../zip.ts';
import { readDocx } from './docx.ts';
import { type OfficeDocument, OfficePackage, targetOfType } from './package.ts';
import { readPptx } from './pptx.ts';
import { readXlsx } from './xlsx.ts';

/** By the name of the main part's root element. */
const READERS = new Map([
  ['document', readDocx],
  ['presentation', readPptx],
  ['workbook', readXlsx],
]);

export async function readOffice(bytes: Uint8Array, options: ReadOptions): Promise<ReadDocument> {
  const entries = await openZip(bytes);
  const office = new OfficePackage(entries);
  const path = targetOfType(await office.relationshipsOf(''), 'officeDocument');
  if (!path) throw await refusalOf(bytes, entries);
  if (path.endsWith('.bin')) throw unsupportedType('xlsb');
  const main = await office.xml(path);
  const read = READERS.get(main.name);
  if (!read) throw await refusalOf(bytes, entries);
  return withPictures(await read(office, main, await office.relationshipsOf(path), options.hidden), entries);
}

export async function withPictures(
  { pictures, pictureSlides = [], ...document }: OfficeDocument,
  entries: ZipEntry[],
): Promise<ReadDocument> {
  if (pictureSlides.length > 0) {
    const blocks = [...document.blocks];
    for (const { page, paths } of pictureSlides)
      for (const image of await imagesIn(entries, paths)) blocks.push({ ...image, page, heading: `Slide ${page}` });
    const unread = pictureSlides.map(({ page }) => page).filter((page) => !blocks.some((block) => block.page === page));
    const warnings = [...document.warnings, ...skipped('Picture-only', unread, 'Upload the slides as a PDF.')];
    return { ...document, warnings, blocks: blocks.sort((a, b) => a.page! - b.page!) };
  }
  if (document.blocks.length > 0) return document;
  // With no text at all, the pictures are the document, as when a scan is pasted into Word.
  const images = await imagesIn(entries, pictures);
  return { ...document, blocks: images };
}

async function imagesIn(entries: ZipEntry[], shown: string[] | undefined): Promise<ImageBlock[]> {
  const images: ImageBlock[] = [];
  const media = shown
    ? [...new Set(shown)].flatMap((path) => entries.find(({ name }) => name === path) ?? [])
    : entries
        .filter(({ name }) => name.includes('/media/'))
        .sort((a, b) => a.name.localeCompare(b.name, 'en', { numeric: true }));
  for (const entry of media) {
    const bytes = await entry.read();
    const mediaType = imageTypeOf(bytes);
    if (mediaType) images.push({ kind: 'image', bytes, mediaType });
  }
  return images;
}

async function refusalOf(bytes: Uint8Array, entries: ZipEntry[]): Promise<FootnoteError> {
  if (entries.some(({ name }) => name.endsWith('.iwa'))) return unsupportedType('Pages, Numbers or Keynote');
  const type = (await (await import('file-type')).fileTypeFromBuffer(bytes))?.ext ?? 'zip';
  if (/^(?:docx|xlsx|pptx)$/.test(type))
    return new FootnoteError('corrupt', 'This Office file has lost its main part. Save it again and retry.');
  if (type !== 'zip') return unsupportedType(type);
  return new FootnoteError('unsupported', 'This is a ZIP, not one document. Upload it as a file, or unpack it first.');
}
