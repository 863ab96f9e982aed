import { fileTypeFromBuffer } from 'file-type';
import { FootnoteError } from '../../errors.ts';
import type { ReadDocument } from '../structure.ts';
import { decodeText } from './decode.ts';
import { looksLikeMarkdown, readMarkdown } from './markdown.ts';
import { readPdf } from './pdf.ts';
import { readPlainText } from './plain-text.ts';

export interface FileToRead {
  name: string;
  bytes: Uint8Array;
  /** Set when the bytes are known to be Markdown or plain text, whatever they resemble. */
  isText?: boolean;
}

/** Tells the type from the content, and reads the file into blocks. */
export async function readDocument({ name, bytes, isText }: FileToRead): Promise<ReadDocument> {
  const detected = isText ? undefined : await fileTypeFromBuffer(bytes);
  if (detected?.ext === 'pdf') return readPdf(bytes);
  const { text, warnings } = decodeText(bytes);
  if (detected && detected.ext !== 'mp1') {
    throw new FootnoteError(
      'unsupported',
      `Files of type ${detected.ext} cannot be read. Save it as a PDF or as text.`,
    );
  }
  return /\.(md|markdown)$/i.test(name) || looksLikeMarkdown(text)
    ? { mediaType: 'text/markdown', warnings, ...readMarkdown(text) }
    : { mediaType: 'text/plain', warnings, ...readPlainText(text) };
}
