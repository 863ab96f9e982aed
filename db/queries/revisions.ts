import { and, desc, eq, getTableColumns, sql } from 'drizzle-orm';
import {
  chunks,
  type DocumentAttributes,
  documents,
  type HiddenContent,
  type Origin,
  REVISION_DATES,
  revisions,
  type Visibility,
} from '../schema/documents.ts';
import type { Database } from '../types.ts';
import { family } from './documents.ts';

const { original: _original, text: _text, hidden: _hidden, inForce: _inForce, ...light } = getTableColumns(revisions);
export const summaryColumns = light;

export type RevisionSummary = Omit<typeof revisions.$inferSelect, 'original' | 'text' | 'hidden' | 'inForce'>;
export type NewRevision = Omit<typeof revisions.$inferInsert, 'id' | 'number' | 'state' | 'inForce'>;
export type NewChunk = Omit<typeof chunks.$inferInsert, 'revisionId' | 'position'>;

/** Keeps an insert under Postgres's 65,535 parameters. */
const CHUNKS_PER_INSERT = 1000;

/** Creates the document if it is new. Its row stays locked, so changes to one document take turns. */
export async function lockDocumentBySource(
  tx: Database,
  identity: { source: string; origin: Origin; partOf: string | null },
  now: Date,
): Promise<string> {
  const { source } = identity;
  const [row] = await tx
    .insert(documents)
    .values({ ...identity, createdAt: now, updatedAt: now })
    .onConflictDoUpdate({ target: documents.source, set: { source } })
    .returning({ id: documents.id });
  return row!.id;
}

export async function lockDocument(tx: Database, id: string): Promise<boolean> {
  return (await tx.select({ id: documents.id }).from(documents).where(eq(documents.id, id)).for('update')).length > 0;
}

export async function setProvenance(
  tx: Database,
  id: string,
  provenance: { origin: Origin; partOf: string | null },
): Promise<void> {
  await tx.update(documents).set(provenance).where(eq(documents.id, id));
}

/** Newest first. */
export async function listRevisions(db: Database, documentId: string): Promise<RevisionSummary[]> {
  return db
    .select(summaryColumns)
    .from(revisions)
    .where(eq(revisions.documentId, documentId))
    .orderBy(desc(revisions.number));
}

export async function insertDraft(tx: Database, revision: NewRevision, parts: NewChunk[]): Promise<RevisionSummary> {
  const number = sql`(select coalesce(max(number), 0) + 1 from revisions where document_id = ${revision.documentId})`;
  const [draft] = await tx
    .insert(revisions)
    .values({ ...revision, number, state: 'draft' })
    .returning(summaryColumns);
  await insertChunks(tx, draft!.id, parts);
  return draft!;
}

async function insertChunks(tx: Database, revisionId: string, parts: NewChunk[]): Promise<void> {
  const rows = parts.map((part, position) => ({ ...part, position, revisionId }));
  for (let start = 0; start < rows.length; start += CHUNKS_PER_INSERT) {
    await tx.insert(chunks).values(rows.slice(start, start + CHUNKS_PER_INSERT));
  }
}

export function getChunks(db: Database, revisionId: string): Promise<Omit<Required<NewChunk>, 'id'>[]> {
  const { section, headingPath, page, spans, searchTextId, text } = chunks;
  return db
    .select({ section, headingPath, page, spans, searchTextId, text })
    .from(chunks)
    .where(eq(chunks.revisionId, revisionId))
    .orderBy(chunks.position);
}

/** Changes what a revision says, and keeps its number and dates. Returns the search texts that it used before. */
export async function replaceContent(
  tx: Database,
  revisionId: string,
  content: Partial<NewRevision>,
  parts: NewChunk[],
): Promise<number[]> {
  const updated = await tx
    .update(revisions)
    .set(content)
    .where(eq(revisions.id, revisionId))
    .returning({ id: revisions.id });
  const old = await tx.delete(chunks).where(eq(chunks.revisionId, revisionId)).returning({ id: chunks.searchTextId });
  if (updated.length > 0) await insertChunks(tx, revisionId, parts);
  return old.map(({ id }) => id);
}

/** A new draft with the content of an earlier revision, and none of its dates. */
export async function copyAsDraft(
  tx: Database,
  revisionId: string,
  attributes: DocumentAttributes,
  now: Date,
): Promise<RevisionSummary> {
  const [earlier] = await tx.select().from(revisions).where(eq(revisions.id, revisionId));
  const { id, inForce: _schedule, ...content } = earlier!;
  const undated = Object.fromEntries(REVISION_DATES.map((date) => [date, null]));
  return insertDraft(tx, { ...content, ...undated, attributes, createdAt: now }, await getChunks(tx, id));
}

export async function getHiddenContent(db: Database, revisionId: string): Promise<HiddenContent[]> {
  return (await db.select({ hidden: revisions.hidden }).from(revisions).where(eq(revisions.id, revisionId)))[0]!.hidden;
}

export async function getOriginal(db: Database, revisionId: string): Promise<Buffer> {
  const [row] = await db.select({ original: revisions.original }).from(revisions).where(eq(revisions.id, revisionId));
  return row!.original;
}

export async function markPublished(tx: Database, revisionId: string, now: Date): Promise<void> {
  await tx.update(revisions).set({ state: 'published', publishedAt: now }).where(eq(revisions.id, revisionId));
}

/** Gives the document the attributes that are named, and the revision all that the document then has. */
export async function applyAttributes(
  tx: Database,
  { id, documentId }: RevisionSummary,
  given: DocumentAttributes,
  now: Date,
): Promise<void> {
  const [attributes] = await tx
    .update(documents)
    .set({ ...given, updatedAt: now })
    .where(eq(documents.id, documentId))
    .returning({ metadata: documents.metadata, visibility: documents.visibility });
  await tx.update(revisions).set({ attributes }).where(eq(revisions.id, id));
}

/** For a document and its parts: now, in what is scheduled, and in what is drafted. */
export async function setVisibility(tx: Database, source: string, visibility: Visibility, now: Date): Promise<void> {
  await tx
    .update(documents)
    .set({ visibility, updatedAt: now })
    .where(sql`${documents.id} in ${family(source)}`);
  await tx
    .update(revisions)
    .set({ attributes: sql`${revisions.attributes} || jsonb_build_object('visibility', ${visibility}::text)` })
    .where(sql`${revisions.documentId} in ${family(source)}
      and (${revisions.state} = 'draft' or ${revisions.inForce} && tstzrange(${now}::timestamptz, null))`);
}

export async function markWithdrawn(tx: Database, documentId: string, now: Date): Promise<void> {
  await tx
    .update(revisions)
    .set({ state: 'withdrawn', withdrawnAt: now })
    .where(and(eq(revisions.documentId, documentId), eq(revisions.state, 'published')));
}

/**
 * Works out when each revision answers. A revision's window runs from its start date, or its
 * publication, to its end date or withdrawal; where windows overlap, the one that took effect last
 * wins. An undated first revision also stands for the time before it was uploaded.
 */
export async function scheduleRevisions(tx: Database, documentId: string): Promise<void> {
  await tx.execute(sql`
    with bounds as (
      select id, number, greatest(effective_from, published_at) as took_effect,
        coalesce(effective_from, case when row_number() over (order by published_at, number) = 1
          then '-infinity' else published_at end) as starts,
        coalesce(least(effective_until, withdrawn_at), 'infinity') as ends
      from revisions where document_id = ${documentId} and published_at is not null
    ), windows as (
      select id, number, took_effect, tstzmultirange(tstzrange(starts, greatest(starts, ends))) as open from bounds
    ), scheduled as (
      select id, open - coalesce(range_agg(open) over (
        order by took_effect desc, number desc rows between unbounded preceding and 1 preceding), '{}') as in_force
      from windows
    )
    update revisions set in_force = scheduled.in_force from scheduled
    where revisions.id = scheduled.id and revisions.in_force <> scheduled.in_force`);
}
