import { and, asc, desc, eq, gt, isNull, or, type SQL, sql } from 'drizzle-orm';
import {
  chunks,
  documents,
  folderFiles,
  type Metadata,
  type Origin,
  revisions,
  type Visibility,
} from '../schema/documents.ts';
import type { Database } from '../types.ts';

export type DocumentState = 'live' | 'scheduled' | 'expired' | 'draft' | 'withdrawn';

/** A document with the revision in force, or with its newest when none is. */
export interface DocumentSummary {
  id: string;
  source: string;
  title: string;
  revision: number;
  state: DocumentState;
  origin: Origin;
  partOf: string | null;
  visibility: Visibility;
  metadata: Metadata;
  mediaType: string;
  chunkCount: number;
  warnings: string[];
  /** The draft that waits to be published. */
  draftRevision: number | null;
  updatedAt: Date;
}

export type NamedDocument = Pick<DocumentSummary, 'id' | 'source'>;

const inForceAt = (now: Date): SQL => sql`${revisions.inForce} @> ${now}::timestamptz`;

const draftRevision = sql<number | null>`(select case when newest.state = 'draft' then newest.number end
  from revisions newest where newest.document_id = ${documents}.id order by newest.number desc limit 1)`;

/** `words` must each be in the document's source or title. */
async function selectSummaries(db: Database, now: Date, where: SQL | undefined, limit: number, words: string[] = []) {
  const shown = db
    .select({
      title: revisions.title,
      revision: revisions.number,
      mediaType: revisions.mediaType,
      chunkCount: revisions.chunkCount,
      warnings: revisions.warnings,
      // Until it is first published, only its draft says who a document is for.
      draftVisibility: sql<Visibility | null>`case when ${revisions.state} = 'draft'
        then ${revisions.attributes} ->> 'visibility' end`.as('draft_visibility'),
      state: sql<DocumentState>`case when ${inForceAt(now)} then 'live'
        when ${revisions.state} <> 'published' then ${revisions.state}
        when ${revisions.effectiveFrom} > ${now} then 'scheduled' else 'expired' end`.as('shown_state'),
    })
    .from(revisions)
    .where(eq(revisions.documentId, documents.id))
    .orderBy(desc(inForceAt(now)), desc(revisions.number))
    .limit(1)
    .as('shown');
  const { id, source, origin, partOf, metadata, updatedAt } = documents;
  const { title, revision, state, mediaType, chunkCount, warnings } = shown;
  const named = words.map((word) => sql`strpos(lower(${source} || ' ' || ${title}), lower(${word})) > 0`);
  return db
    .select({
      id,
      source,
      title,
      revision,
      state,
      origin,
      partOf,
      visibility: sql<Visibility>`coalesce(${shown.draftVisibility}, ${documents.visibility})`,
      metadata,
      mediaType,
      chunkCount,
      warnings,
      draftRevision,
      updatedAt,
    })
    .from(documents)
    .innerJoinLateral(shown, sql`true`)
    .where(and(where, ...named))
    .orderBy(asc(documents.source))
    .limit(limit);
}

const notWithdrawn = (now: Date): SQL => sql`exists (
  select from revisions kept where kept.document_id = ${documents}.id and (kept.withdrawn_at is null or kept.withdrawn_at > ${now}))`;

/** In order of source, starting after the source `after`. */
export async function listDocuments(
  db: Database,
  now: Date,
  page: { limit: number; after?: string; includeWithdrawn: boolean; onlyDrafts?: boolean; words?: string[] },
): Promise<DocumentSummary[]> {
  const where = and(
    page.after === undefined ? undefined : gt(documents.source, page.after),
    page.includeWithdrawn ? undefined : notWithdrawn(now),
    page.onlyDrafts ? sql`${draftRevision} is not null` : undefined,
  );
  return selectSummaries(db, now, where, page.limit, page.words);
}

export async function findDocument(
  db: Database,
  now: Date,
  by: { id: string } | { source: string },
): Promise<DocumentSummary | undefined> {
  const where = 'id' in by ? eq(documents.id, by.id) : eq(documents.source, by.source);
  return (await selectSummaries(db, now, where, 1))[0];
}

export async function countDocuments(db: Database, now: Date): Promise<number> {
  return db.$count(documents, notWithdrawn(now));
}

/** Of the revisions that answer now or will, by language without its country. The most chunks first. */
export async function countByLanguage(
  db: Database,
  now: Date,
): Promise<{ language: string; documents: number; chunks: number }[]> {
  const { rows } = await db.execute<{ language: string; documents: number; chunks: number }>(sql`
    select split_part(language, '-', 1) as language, count(*)::int as documents, sum(chunk_count)::int as chunks
    from revisions where language is not null and in_force && tstzrange(${now}::timestamptz, null)
    group by 1 order by 3 desc, 1`);
  return rows;
}

const selectNamed = (db: Database) => db.select({ id: documents.id, source: documents.source }).from(documents);

export async function listFolderDocuments(db: Database, now: Date): Promise<NamedDocument[]> {
  return selectNamed(db).where(and(eq(documents.origin, 'folder'), isNull(documents.partOf), notWithdrawn(now)));
}

/** The files of a ZIP, or the records of a catalogue. */
export async function listParts(db: Database, source: string): Promise<NamedDocument[]> {
  return selectNamed(db).where(eq(documents.partOf, source));
}

/** The ids of a document and of its parts, at any depth. */
export const family = (source: string): SQL => sql`(
  with recursive family as (
    select id, source from documents where source = ${source}
    union select part.id, part.source from documents part join family on part.part_of = family.source
  ) select id from family)`;

const isRevision = (documentId: string, number: number): SQL =>
  and(eq(revisions.documentId, documentId), eq(revisions.number, number))!;

export async function getRevisionText(db: Database, documentId: string, number: number): Promise<string | undefined> {
  return (await db.select({ text: revisions.text }).from(revisions).where(isRevision(documentId, number)))[0]?.text;
}

/** A revision's chunks. For a ZIP or a catalogue, those of its parts in force. */
export async function listChunks(
  db: Database,
  { id, source }: NamedDocument,
  number: number,
  now: Date,
): Promise<Pick<typeof chunks.$inferSelect, 'text' | 'headingPath' | 'page' | 'spans'>[]> {
  const ofParts = sql`(${revisions.documentId} <> ${id} and ${inForceAt(now)})`;
  return db
    .select({ text: chunks.text, headingPath: chunks.headingPath, page: chunks.page, spans: chunks.spans })
    .from(chunks)
    .innerJoin(revisions, eq(revisions.id, chunks.revisionId))
    .where(and(sql`${revisions.documentId} in ${family(source)}`, or(isRevision(id, number), ofParts)))
    .orderBy(chunks.id);
}

/** Deletes a document with its parts, and returns the search texts that they used. */
export async function deleteDocument(tx: Database, source: string): Promise<number[]> {
  const used = await tx
    .selectDistinct({ id: chunks.searchTextId })
    .from(chunks)
    .innerJoin(revisions, eq(revisions.id, chunks.revisionId))
    .where(sql`${revisions.documentId} in ${family(source)}`);
  await tx.delete(documents).where(sql`${documents.id} in ${family(source)}`);
  return used.map(({ id }) => id);
}

export async function getFolderFiles(db: Database): Promise<Map<string, string>> {
  return new Map((await db.select().from(folderFiles)).map(({ source, hash }) => [source, hash]));
}

export async function putFolderFile(db: Database, source: string, hash: string): Promise<void> {
  await db
    .insert(folderFiles)
    .values({ source, hash })
    .onConflictDoUpdate({ target: folderFiles.source, set: { hash } });
}
