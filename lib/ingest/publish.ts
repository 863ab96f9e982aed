import { deleteDocument as deleteRows } from '../../db/queries/documents.ts';
import { removeUnusedSearchTexts } from '../../db/queries/keyword-index.ts';
import {
  lockDocument,
  markPublished,
  markWithdrawn,
  type RevisionSummary,
  scheduleRevisions,
  updateDocument,
} from '../../db/queries/revisions.ts';
import type { Origin } from '../../db/schema/documents.ts';
import type { Database } from '../../db/types.ts';
import type { Footnote } from '../app/footnote.ts';
import { FootnoteError } from '../errors.ts';

export const documentNotFound = (): FootnoteError =>
  new FootnoteError('not_found', 'There is no such document. List them with GET /api/documents.');

/** The caller holds the document's lock. */
export async function publishDraft(tx: Database, draft: RevisionSummary, now: Date, origin?: Origin): Promise<void> {
  await markPublished(tx, draft.id, now);
  await updateDocument(tx, draft.documentId, { ...draft.attributes, origin, updatedAt: now });
  await scheduleRevisions(tx, draft.documentId);
}

/** Stops a document from answering, and keeps its history. */
export async function withdrawDocument(app: Footnote, id: string): Promise<void> {
  await app.db.transaction(async (tx) => {
    if (!(await lockDocument(tx, id))) return;
    await markWithdrawn(tx, id, app.now());
    await updateDocument(tx, id, { updatedAt: app.now() });
    await scheduleRevisions(tx, id);
  });
}

/** Erases a document with every revision, and the index entries that only it used. */
export async function deleteDocument(app: Footnote, id: string): Promise<void> {
  await app.db.transaction(async (tx) => {
    const usedTexts = await deleteRows(tx, id);
    if (!usedTexts) throw documentNotFound();
    await removeUnusedSearchTexts(tx, usedTexts);
  });
}
