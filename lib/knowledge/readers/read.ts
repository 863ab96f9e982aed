import { FootnoteError, isFootnoteError, messageOf } from '../../common/index.ts';
import { Hidden } from './hidden-content.ts';
import { isMail } from './mail/signature.ts';
import { imageBlocksOf, withReadablePictures } from './pictures.ts';
import { type FileToRead, readText } from './read-text.ts';
import { imageTypeOf, isPdf, isRtf, isZip, refuseCompoundFile } from './signatures.ts';
import type { ReadDocument, ReadOptions } from './structure.ts';
import { withQuestionEntries } from './tabular/questions.ts';

export type { FileToRead };

/** Tells the type from the content, and reads the file into blocks. */
export async function readDocument(file: FileToRead, given: Omit<ReadOptions, 'hidden'> = {}): Promise<ReadDocument> {
  const options = { ...given, hidden: new Hidden(file.include) };
  try {
    const read = await (file.isText ? readText(file, options) : readByContent(file, options));
    const document = withReadablePictures(read, Boolean(options.renderScans));
    return { ...document, blocks: withQuestionEntries(document.blocks), hidden: options.hidden.found };
  } catch (cause) {
    if (isFootnoteError(cause)) throw cause;
    const message = `This file could not be read (${messageOf(cause)}). Save it again and retry.`;
    throw new FootnoteError('corrupt', message, { cause });
  }
}

/** Each reader is loaded when first needed, so that plain text stays quick. */
async function readByContent(file: FileToRead, options: ReadOptions): Promise<ReadDocument> {
  const { bytes } = file;
  if (isZip(bytes)) {
    const document = await (await import('./opendocument/read-opendocument.ts')).readOpenDocument(bytes, options);
    return document ?? (await import('./office/read-office.ts')).readOffice(bytes, options);
  }
  if (isRtf(bytes)) return (await import('./rtf/read-rtf.ts')).readRtf(bytes, options);
  refuseCompoundFile(bytes);
  if (isMail(file)) {
    const { readMail } = await import('./mail/read-mail.ts');
    return readMail(bytes, options.hidden, (attachment) => readByContent(attachment, options));
  }
  if (isPdf(bytes)) return (await import('./pdf/read-pdf.ts')).readPdf(bytes, options);
  const mediaType = imageTypeOf(bytes);
  if (!mediaType) return readText(file, options);
  return { mediaType, warnings: [], blocks: imageBlocksOf(bytes, mediaType) };
}
