import {
  deleteDocument as deleteRows,
  type DocumentSummary,
  findDocument,
  listParts,
  type NamedDocument,
} from '../../../db/queries/documents.ts';
import { deleteFailedJobs, failQueuedJobs } from '../../../db/queries/jobs.ts';
import { removeUnusedSearchTexts } from '../../../db/queries/keyword-index.ts';
import {
  lockDocument,
  markPublished,
  markWithdrawn,
  type RevisionSummary,
  scheduleRevisions,
  applyAttributes,
  setVisibility,
} from '../../../db/queries/revisions.ts';
import type { Visibility } from '../../../db/schema/documents.ts';
import type { Database } from '../../../db/types.ts';
import { FootnoteError } from '../../common/index.ts';
import type { PlatformContext } from '../../platform/index.ts';

export async function requireDocument(app: PlatformContext, id: string): Promise<DocumentSummary> {
  const document = await findDocument(app.db, app.now(), { id });
  if (!document) throw new FootnoteError('not_found', 'There is no such document. List them with GET /api/documents.');
  return document;
}

/** The caller holds the document's lock. */
export async function publishDraft(tx: Database, draft: RevisionSummary, now: Date): Promise<void> {
  await markPublished(tx, draft.id, now);
  await applyAttributes(tx, draft, draft.attributes, now);
  await scheduleRevisions(tx, draft.documentId);
}

export async function withdrawWithParts(tx: Database, { id, source }: NamedDocument, from: Date): Promise<void> {
  for (const part of await listParts(tx, source)) await withdrawWithParts(tx, part, from);
  if (!(await lockDocument(tx, id))) return;
  await markWithdrawn(tx, id, from);
  await scheduleRevisions(tx, id);
}

/** Stops a document from answering, and keeps its history. */
export async function withdrawDocument(app: PlatformContext, document: NamedDocument): Promise<void> {
  await app.db.transaction((tx) => withdrawWithParts(tx, document, app.now()));
}

/** Takes effect at once, for the parts of a ZIP or catalogue too. */
export async function changeVisibility(
  app: PlatformContext,
  id: string,
  visibility: Visibility,
): Promise<DocumentSummary> {
  const { source } = await requireDocument(app, id);
  await app.db.transaction((tx) => setVisibility(tx, source, visibility, app.now()));
  return requireDocument(app, id);
}

/** Erases a document with its parts, every revision, and the index entries that only they used. */
export async function deleteDocument(app: PlatformContext, id: string): Promise<void> {
  const { source } = await requireDocument(app, id);
  await app.db.transaction(async (tx) => {
    await removeUnusedSearchTexts(tx, await deleteRows(tx, source));
    await deleteFailedJobs(tx, { kind: 'upload', subject: source });
    // Or an upload from before the deletion would bring the document back.
    const error = 'The document was deleted while this upload waited.';
    await failQueuedJobs(tx, { kind: 'upload', subject: source }, { code: 'cancelled', error, updatedAt: app.now() });
  });
}
