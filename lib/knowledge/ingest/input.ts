import { createHash } from 'node:crypto';
import type { DocumentAttributes, Origin } from '../../../db/schema/documents.ts';
import { FootnoteError, MAX_FILE_BYTES, MAX_SOURCE_LENGTH, storable } from '../../common/index.ts';

export interface IngestInput extends DocumentAttributes {
  source: string;
  origin: Origin;
  bytes: Uint8Array;
  title?: string;
  /** For a web page: where it is, and the charset that its server named. */
  url?: string;
  charset?: string;
  /** The source of the ZIP or catalogue that it came in. */
  partOf?: string;
  effectiveFrom?: Date;
  /** Exclusive. */
  effectiveUntil?: Date;
  draft?: boolean;
  /** When it was sent, if it has waited in a queue since. */
  receivedAt?: Date;
}

export interface IngestResult {
  documentId: string;
  revision: number;
  chunkCount: number;
  /** False when the document already stood like this. */
  changed: boolean;
  /** How many texts went to the embedder. */
  embedded: number;
  warnings: string[];
}

export function hashContent(content: Uint8Array | string, title = ''): string {
  return createHash('sha256')
    .update(content)
    .update(title && `\0${title}`)
    .digest('hex');
}

export function assertFileSize(size: number): void {
  if (size > MAX_FILE_BYTES) {
    throw new FootnoteError('too_large', `This file is over the limit of ${MAX_FILE_BYTES / 2 ** 20} MB. Split it.`);
  }
}

export function assertUsable({ source, bytes, effectiveFrom, effectiveUntil }: IngestInput): void {
  if (!source.trim() || source.length > MAX_SOURCE_LENGTH) {
    throw new FootnoteError('invalid_request', `A document needs a name of 1 to ${MAX_SOURCE_LENGTH} characters.`);
  }
  if (bytes.length === 0) throw new FootnoteError('empty', 'This file is empty. Check that it was saved.');
  assertFileSize(bytes.length);
  if (effectiveFrom && effectiveUntil && effectiveUntil <= effectiveFrom) {
    throw new FootnoteError('invalid_request', 'effectiveUntil must not be before effectiveFrom.');
  }
}

/** macOS sends accents decomposed, which would make one name two documents. */
export const sourceOfFile = (name: string): string => storable(name).normalize('NFC').trim();
