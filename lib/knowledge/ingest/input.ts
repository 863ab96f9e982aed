import { createHash } from 'node:crypto';
import type { DocumentAttributes, HiddenKind, Origin } from '../../../db/schema/documents.ts';
import { FootnoteError, MAX_FILE_BYTES, MAX_SOURCE_LENGTH, storable, truncate } from '../../common/index.ts';

const MAX_KEY_LENGTH = 120;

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
  /** The kinds of hidden content that may answer. Left out, a known document keeps its choice. */
  include?: HiddenKind[];
  /** What to do when the source is known and the content has little to do with it. The default is to replace it, with a warning. */
  ifUnrelated?: 'replace' | 'refuse';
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
  /** The job that fetches the multilingual models, if this document is the first to need them. */
  modelJobId?: string;
}

/** Raise it when a change to a reader or the splitter should reach stored documents. They are then read again. */
export const READER_VERSION = 1;

/** A catalogue's record is named by its key, which is cut short if it must be. */
export function sourceOfRecord(catalogue: string, key: string): string {
  const name = key.length > MAX_KEY_LENGTH ? `${truncate(key, MAX_KEY_LENGTH)}~${hashContent(key).slice(0, 8)}` : key;
  return `${catalogue}#${name}`;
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
