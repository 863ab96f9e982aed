import { and, asc, desc, eq, gt, type SQL, sql } from 'drizzle-orm';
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
  visibility: Visibility;
  metadata: Metadata;
  mediaType: string;
  chunkCount: number;
  warnings: string[];
  updatedAt: Date;
}

const inForceAt = (now: Date): SQL => sql`${revisions.inForce} @> ${now}::timestamptz`;

async function selectSummaries(db: Database, now: Date, where: SQL | undefined, limit: number) {
  const shown = db
    .select({
      title: revisions.title,
      revision: revisions.number,
      mediaType: revisions.mediaType,
      chunkCount: revisions.chunkCount,
      warnings: revisions.warnings,
      state: sql<DocumentState>`case when ${inForceAt(now)} then 'live'
        when ${revisions.state} <> 'published' then ${revisions.state}
        when ${revisions.effectiveFrom} > ${now} then 'scheduled' else 'expired' end`.as('shown_state'),
    })
    .from(revisions)
    .where(eq(revisions.documentId, documents.id))
    .orderBy(desc(inForceAt(now)), desc(revisions.number))
    .limit(1)
    .as('shown');
  const { id, source, origin, visibility, metadata, updatedAt } = documents;
  const { title, revision, state, mediaType, chunkCount, warnings } = shown;
  return db
    .select({
      id,
      source,
      title,
      revision,
      state,
      origin,
      visibility,
      metadata,
      mediaType,
      chunkCount,
      warnings,
      updatedAt,
    })
    .from(documents)
    .innerJoinLateral(shown, sql`true`)
    .where(where)
    .orderBy(asc(documents.source))
    .limit(limit);
}

const notWithdrawn = sql`exists (
  select from revisions kept where kept.document_id = ${documents}.id and kept.state <> 'withdrawn')`;

/** In order of source, starting after the source `after`. */
export async function listDocuments(
  db: Database,
  now: Date,
  page: { limit: number; after?: string; includeWithdrawn: boolean },
): Promise<DocumentSummary[]> {
  const where = and(
    page.after === undefined ? undefined : gt(documents.source, page.after),
    page.includeWithdrawn ? undefined : notWithdrawn,
  );
  return selectSummaries(db, now, where, page.limit);
}

export async function findDocument(
  db: Database,
  now: Date,
  by: { id: string } | { source: string },
): Promise<DocumentSummary | undefined> {
  const where = 'id' in by ? eq(documents.id, by.id) : eq(documents.source, by.source);
  return (await selectSummaries(db, now, where, 1))[0];
}

export async function countDocuments(db: Database): Promise<number> {
  return db.$count(documents, notWithdrawn);
}

export async function listFolderDocuments(db: Database): Promise<{ id: string; source: string }[]> {
  return db
    .select({ id: documents.id, source: documents.source })
    .from(documents)
    .where(and(eq(documents.origin, 'folder'), notWithdrawn));
}

export interface RevisionContent {
  text: string;
  chunks: { text: string; headingPath: string[]; page: number | null }[];
}

export async function getRevisionContent(
  db: Database,
  documentId: string,
  number: number,
): Promise<RevisionContent | undefined> {
  const [revision] = await db
    .select({ id: revisions.id, text: revisions.text })
    .from(revisions)
    .where(and(eq(revisions.documentId, documentId), eq(revisions.number, number)));
  if (!revision) return undefined;
  const parts = await db
    .select({ text: chunks.text, headingPath: chunks.headingPath, page: chunks.page })
    .from(chunks)
    .where(eq(chunks.revisionId, revision.id))
    .orderBy(chunks.position);
  return { text: revision.text, chunks: parts };
}

/** Returns the search texts that the document used, or null when there is no such document. */
export async function deleteDocument(tx: Database, id: string): Promise<number[] | null> {
  const used = await tx
    .selectDistinct({ id: chunks.searchTextId })
    .from(chunks)
    .innerJoin(revisions, eq(revisions.id, chunks.revisionId))
    .where(eq(revisions.documentId, id));
  const deleted = await tx.delete(documents).where(eq(documents.id, id)).returning({ id: documents.id });
  return deleted.length > 0 ? used.map((row) => row.id) : null;
}

/** Changes whenever anything that can answer a customer changes. */
export async function fingerprintPublicRevisions(db: Database, now: Date): Promise<string> {
  const [row] = await db
    .select({ value: sql<string>`coalesce(bit_xor(hashtextextended(${revisions.id}::text, 0)), 0)::text` })
    .from(revisions)
    .innerJoin(documents, eq(documents.id, revisions.documentId))
    .where(and(inForceAt(now), eq(documents.visibility, 'public')));
  return row!.value;
}

/** Headings of public documents that are themselves short questions. */
export async function listQuestionHeadings(db: Database, now: Date, limit: number): Promise<string[]> {
  const heading = sql<string>`${chunks.headingPath}[cardinality(${chunks.headingPath})]`;
  const rows = await db
    .select({ heading })
    .from(chunks)
    .innerJoin(revisions, eq(revisions.id, chunks.revisionId))
    .innerJoin(documents, eq(documents.id, revisions.documentId))
    .where(and(inForceAt(now), eq(documents.visibility, 'public'), sql`${heading} ~ '^.{15,70}[?？]$'`))
    .orderBy(chunks.position)
    .limit(limit);
  return rows.map((row) => row.heading);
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
