import { createHash } from 'node:crypto';
import { driverError, FOREIGN_KEY_VIOLATION } from '../../db/errors.ts';
import { findDocument } from '../../db/queries/documents.ts';
import {
  insertDraft,
  listRevisions,
  lockDocumentBySource,
  type RevisionSummary,
  updateDocument,
} from '../../db/queries/revisions.ts';
import type { DocumentAttributes, Origin } from '../../db/schema/documents.ts';
import type { Database } from '../../db/types.ts';
import type { Footnote } from '../app/footnote.ts';
import { FootnoteError } from '../errors.ts';
import { indexTexts } from './index-texts.ts';
import { MAX_FILE_BYTES, MAX_SOURCE_LENGTH } from './limits.ts';
import type { ParsedDocument } from './parse.ts';
import { publishDraft } from './publish.ts';

export interface IngestInput extends DocumentAttributes {
  source: string;
  origin: Origin;
  bytes: Uint8Array;
  title?: string;
  effectiveFrom?: Date;
  /** Exclusive. */
  effectiveUntil?: Date;
  draft?: boolean;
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

/** No text has this id, so a chunk that names it fails its foreign key. */
const ERASED = 0;

export function hashContent(bytes: Uint8Array, title = ''): string {
  return createHash('sha256')
    .update(bytes)
    .update(title && `\0${title}`)
    .digest('hex');
}

/** The one way in for every document. The old revision answers until the new one is whole. */
export async function ingestDocument(app: Footnote, input: IngestInput): Promise<IngestResult> {
  validate(input);
  const hash = hashContent(input.bytes, input.title);
  const existing = await findDocument(app.db, app.now(), { source: input.source });
  const same = existing && (await findSameRevision(app.db, existing.id, input, hash));
  if (same) return confirm(app.db, same, input, app.now());

  const file = { name: input.source, bytes: input.bytes, title: input.title, isText: input.origin === 'text' };
  const parsed = await app.parser.parse(file, app.vectorIndex.embedder.tokenLimit);
  const store = async (): Promise<IngestResult> => {
    const texts = parsed.chunks.map(({ searchText }) => searchText);
    const { idByHash, embedded } = await indexTexts(app, texts);
    const result = await commit(app, { ...input, hash }, parsed, idByHash);
    await app.afterIngest(embedded);
    return { ...result, embedded };
  };
  // Deleting another document can erase a text that the two share before this one takes it into use.
  return store().catch((error) =>
    driverError(error).code === FOREIGN_KEY_VIOLATION ? store() : Promise.reject(error),
  );
}

function validate({ source, bytes, effectiveFrom, effectiveUntil }: IngestInput): void {
  if (!source.trim() || source.length > MAX_SOURCE_LENGTH) {
    throw new FootnoteError('invalid_request', `A document needs a name of 1 to ${MAX_SOURCE_LENGTH} characters.`);
  }
  if (bytes.length === 0) throw new FootnoteError('empty', 'This file is empty. Check that it was saved.');
  assertFileSize(bytes.length);
  if (effectiveFrom && effectiveUntil && effectiveUntil <= effectiveFrom) {
    throw new FootnoteError('invalid_request', 'effectiveUntil must not be before effectiveFrom.');
  }
}

export function assertFileSize(size: number): void {
  if (size > MAX_FILE_BYTES) {
    throw new FootnoteError('too_large', `This file is over the limit of ${MAX_FILE_BYTES / 2 ** 20} MB. Split it.`);
  }
}

/** The revision that sending this input would only repeat. */
async function findSameRevision(
  db: Database,
  documentId: string,
  input: IngestInput,
  hash: string,
): Promise<RevisionSummary | undefined> {
  const revisions = await listRevisions(db, documentId);
  const sameDates = (revision: RevisionSummary): boolean =>
    revision.effectiveFrom?.getTime() === input.effectiveFrom?.getTime() &&
    revision.effectiveUntil?.getTime() === input.effectiveUntil?.getTime();
  const latest = input.draft
    ? revisions.slice(0, 1).find(({ state }) => state === 'draft')
    : revisions
        .filter(({ state }) => state === 'published')
        .toSorted((a, b) => b.publishedAt!.getTime() - a.publishedAt!.getTime())
        // Revisions with an end date are passing exceptions: they do not replace the standing one.
        .find((revision) => sameDates(revision) || !revision.effectiveUntil);
  return latest?.hash === hash && sameDates(latest) ? latest : undefined;
}

/** Sending the same content again can still change who sees it, and its metadata. */
async function confirm(db: Database, same: RevisionSummary, input: IngestInput, now: Date): Promise<IngestResult> {
  const { metadata, visibility } = input;
  if (!input.draft && (metadata || visibility)) {
    await updateDocument(db, same.documentId, { metadata, visibility, updatedAt: now });
  }
  return resultOf(same, false);
}

function resultOf({ documentId, number, chunkCount, warnings }: RevisionSummary, changed: boolean): IngestResult {
  return { documentId, revision: number, chunkCount, changed, embedded: 0, warnings };
}

async function commit(
  app: Footnote,
  input: IngestInput & { hash: string },
  { chunks, ...read }: ParsedDocument,
  idByHash: Map<string, number>,
): Promise<IngestResult> {
  const { source, origin, hash, metadata, visibility, effectiveFrom, effectiveUntil } = input;
  return app.db.transaction(async (tx) => {
    const documentId = await lockDocumentBySource(tx, source, origin, app.now());
    // Read under the lock, so that revisions take effect in the order they commit.
    const now = app.now();
    const same = await findSameRevision(tx, documentId, input, hash);
    if (same) return confirm(tx, same, input, now);

    const stored = { original: Buffer.from(input.bytes), hash, attributes: { metadata, visibility } };
    const draft = await insertDraft(
      tx,
      { ...read, ...stored, documentId, effectiveFrom, effectiveUntil, createdAt: now },
      chunks.map(({ searchText, ...chunk }) => ({ ...chunk, searchTextId: idByHash.get(searchText.hash) ?? ERASED })),
    );
    if (!input.draft) await publishDraft(tx, draft, now, origin);
    return resultOf(draft, true);
  });
}
