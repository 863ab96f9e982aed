import { diffLines } from 'diff';
import { getRevisionText, listParts } from '../../../db/queries/documents.ts';
import { type Dates, setDraftDates } from '../../../db/queries/drafts.ts';
import { copyAsDraft, getOriginal, listRevisions, lockDocument } from '../../../db/queries/revisions.ts';
import { FootnoteError } from '../../common/index.ts';
import type { IngestContext } from '../context.ts';
import { assertDatesAhead } from './drafts.ts';
import { ingestDocument } from './ingest.ts';
import { publishDraft, requireDocument } from './publish.ts';
import { rereadRevision } from './reread.ts';

export interface RevisionDiff {
  from: number;
  to: number;
  changes: { type: 'same' | 'added' | 'removed'; text: string }[];
}

const DIFF_TIMEOUT_MS = 500;

export const noSuchRevision = (): FootnoteError =>
  new FootnoteError('not_found', 'This document has no such revision. Its revisions are listed with it.');

/**
 * Publishes the newest draft. An older revision is published again as a new one, from now and with no end date.
 * `given` dates stand in for those, or for the draft's own.
 */
export async function publishRevision(
  app: IngestContext,
  id: string,
  number?: number,
  given?: Dates,
): Promise<{ documentId: string; revision: number }> {
  const { source, origin, state, revision: shown } = await requireDocument(app, id);
  const revisions = await listRevisions(app.db, id);
  const chosen = revisions.find((revision) =>
    number ? revision.number === number : revision === revisions[0] && revision.state === 'draft',
  );
  if (!chosen)
    throw number
      ? noSuchRevision()
      : new FootnoteError('conflict', 'This document has no draft. To roll back, name a revision.');
  if (given) assertDatesAhead(given, app.now());
  else if (state === 'live' && chosen.number === shown) return { documentId: id, revision: shown };
  const isDraft = chosen.state === 'draft';

  if ((await listParts(app.db, source)).length > 0) {
    // The parts of a ZIP or catalogue follow from the file itself.
    const dates = isDraft
      ? { effectiveFrom: chosen.effectiveFrom ?? undefined, effectiveUntil: chosen.effectiveUntil ?? undefined }
      : {};
    const bytes = await getOriginal(app.db, chosen.id);
    const { revision } = await ingestDocument(app, {
      source,
      origin,
      bytes,
      ...(given ?? dates),
      ...(isDraft && chosen.attributes),
    });
    return { documentId: id, revision };
  }
  // What older readers let through must not answer, even until the job comes to it.
  await rereadRevision(app, chosen.id);
  return app.db.transaction(async (tx) => {
    if (!(await lockDocument(tx, id))) throw noSuchRevision();
    // A rollback may hide a document, but never undoes a decision to hide it.
    const { metadata, visibility } = chosen.attributes;
    const attributes = { metadata, ...(visibility === 'internal' && { visibility }) };
    const draft = isDraft ? chosen : await copyAsDraft(tx, chosen.id, attributes, app.now());
    if (given) await setDraftDates(tx, [draft.id], given);
    await publishDraft(tx, draft, app.now());
    return { documentId: id, revision: draft.number };
  });
}

/** Line by line. By default, the newest revision against the one before it. */
export async function diffRevisions(
  app: IngestContext,
  id: string,
  range: { from?: number; to?: number },
): Promise<RevisionDiff> {
  await requireDocument(app, id);
  const to = range.to ?? (await listRevisions(app.db, id))[0]!.number;
  const from = range.from ?? Math.max(1, to - 1);
  const [before, after] = [await getRevisionText(app.db, id, from), await getRevisionText(app.db, id, to)];
  if (before === undefined || after === undefined) throw noSuchRevision();
  // Two long texts with little in common take too long to align, and are shown as replaced whole.
  const parts = diffLines(`${before}\n`, `${after}\n`, { timeout: DIFF_TIMEOUT_MS }) ?? [
    { value: before, removed: true, added: false },
    { value: after, removed: false, added: true },
  ];
  return {
    from,
    to,
    changes: parts.map(({ value, added, removed }) => ({
      type: added ? 'added' : removed ? 'removed' : 'same',
      text: value,
    })),
  };
}
