import { type DocumentSummary, listParts } from '../../../db/queries/documents.ts';
import { type Dates, deleteDrafts, listFamily, setDraftDates, turnBackToDraft } from '../../../db/queries/drafts.ts';
import { removeUnusedSearchTexts } from '../../../db/queries/keyword-index.ts';
import { listRevisions, lockDocument, type RevisionSummary, scheduleRevisions } from '../../../db/queries/revisions.ts';
import { FootnoteError } from '../../common/index.ts';
import type { PlatformContext } from '../../platform/index.ts';
import { requireDocument } from './publish.ts';

export async function requireDraft(
  app: PlatformContext,
  id: string,
): Promise<{ document: DocumentSummary; draft: RevisionSummary }> {
  const document = await requireDocument(app, id);
  const [draft] = await listRevisions(app.db, id);
  if (draft?.state !== 'draft')
    throw new FootnoteError('conflict', 'This document has no draft. Edit it, or upload a file as a draft.');
  return { document, draft };
}

export function assertDatesAhead({ effectiveFrom, effectiveUntil }: Dates, now: Date): void {
  if (!effectiveUntil) return;
  if (effectiveUntil <= now)
    throw new FootnoteError(
      'invalid_request',
      'The end date has passed, so it would never answer. Choose a later one.',
    );
  if (effectiveFrom && effectiveUntil <= effectiveFrom)
    throw new FootnoteError('invalid_request', 'The end date is before the start date. Change one of them.');
}

/** Replaces both dates of the draft, and of its parts' drafts. */
export async function dateDraft(app: PlatformContext, id: string, dates: Dates): Promise<void> {
  const { document } = await requireDraft(app, id);
  assertDatesAhead(dates, app.now());
  const draftIds = (await listFamily(app.db, document.source, app.now())).flatMap(({ draftId }) => draftId ?? []);
  await setDraftDates(app.db, draftIds, dates);
}

/** Earlier drafts go too, or one of them would be waiting next. So does a document that was never published. */
export async function discardDraft(app: PlatformContext, id: string): Promise<void> {
  const { document } = await requireDraft(app, id);
  await app.db.transaction(async (tx) => {
    await lockDocument(tx, id);
    await removeUnusedSearchTexts(tx, await deleteDrafts(tx, document.source));
  });
}

/** Makes a draft again of a revision whose start date has not come. */
export async function unschedule(app: PlatformContext, id: string, number: number): Promise<void> {
  const { source } = await requireDocument(app, id);
  if ((await listParts(app.db, source)).length > 0) {
    throw new FootnoteError(
      'conflict',
      'The schedule of a ZIP or catalogue cannot be called off. Upload the version you want with the same start date.',
    );
  }
  await app.db.transaction(async (tx) => {
    await lockDocument(tx, id);
    const revision = (await listRevisions(tx, id)).find((candidate) => candidate.number === number);
    if (revision?.state !== 'published' || !revision.effectiveFrom || revision.effectiveFrom <= app.now())
      throw new FootnoteError('conflict', 'That revision is not waiting for a start date. Roll back instead.');
    await turnBackToDraft(tx, revision.id);
    await scheduleRevisions(tx, id);
  });
}
