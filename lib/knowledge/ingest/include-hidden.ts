import { listReadableRevisions, updateRevision } from '../../../db/queries/rereading.ts';
import { type HiddenKind, ZIP_MEDIA_TYPE } from '../../../db/schema/documents.ts';
import type { IngestContext } from '../context.ts';
import { requireDocument } from './publish.ts';
import { rereadRevision } from './reread.ts';

/**
 * Says which kinds of a document's hidden content may answer, at once and for the files of a ZIP too.
 * Past revisions only ever lose a kind, since staff have not seen what those hide.
 */
export async function includeHidden(app: IngestContext, id: string, kinds: HiddenKind[]): Promise<void> {
  const { source } = await requireDocument(app, id);
  const due: string[] = [];
  for (const revision of await listReadableRevisions(app.db, source, app.now())) {
    const before = new Set(revision.reading.include);
    const include = revision.isCurrent ? new Set(kinds) : before.intersection(new Set(kinds));
    if (revision.isCurrent && revision.mediaType !== ZIP_MEDIA_TYPE) due.push(revision.id);
    if (include.symmetricDifference(before).size === 0) continue;
    await updateRevision(app.db, revision.id, {
      reading: { ...revision.reading, include: [...include] },
      readerVersion: 0,
    });
  }
  for (const revisionId of due) await rereadRevision(app, revisionId);
}
