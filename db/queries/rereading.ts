import { and, desc, eq, lt, ne, notInArray, type SQL, sql } from 'drizzle-orm';
import { documents, type Origin, RECORD_MEDIA_TYPE, revisions, ZIP_MEDIA_TYPE } from '../schema/documents.ts';
import type { Database } from '../types.ts';
import { family } from './documents.ts';
import { type NewRevision, type RevisionSummary, summaryColumns } from './revisions.ts';

export type SourcedRevision = RevisionSummary & { source: string; origin: Origin; partOf: string | null };

const sourced = { ...summaryColumns, source: documents.source, origin: documents.origin, partOf: documents.partOf };
const ofItsDocument = eq(documents.id, revisions.documentId);

const selectSourced = (db: Database) => db.select(sourced).from(revisions).innerJoin(documents, ofItsDocument);

/** It answers now, or is scheduled to. */
const isCurrent = (now: Date): SQL<boolean> => sql`${revisions.inForce} && tstzrange(${now}::timestamptz, null)`;

/** A ZIP's files keep their own bytes, and a record is read again with its catalogue. */
const isReadByItself = notInArray(revisions.mediaType, [ZIP_MEDIA_TYPE, RECORD_MEDIA_TYPE]);

/** Those that answer come first, and of them the formats that can hide something. */
export async function listOutdatedRevisionIds(
  db: Database,
  version: number,
  now: Date,
  limit: number,
): Promise<string[]> {
  const rows = await db
    .select({ id: revisions.id })
    .from(revisions)
    .where(and(lt(revisions.readerVersion, version), isReadByItself))
    .orderBy(desc(isCurrent(now)), sql`${revisions.mediaType} like 'text/%'`, desc(revisions.createdAt))
    .limit(limit);
  return rows.map(({ id }) => id);
}

export async function findRevision(db: Database, id: string): Promise<SourcedRevision | undefined> {
  return (await selectSourced(db).where(eq(revisions.id, id)))[0];
}

/** Every revision of a document and of the files in it. Each says whether it answers now, will, or waits as a draft. */
export function listReadableRevisions(
  db: Database,
  source: string,
  now: Date,
): Promise<(RevisionSummary & { isCurrent: boolean })[]> {
  return db
    .select({ ...summaryColumns, isCurrent: sql<boolean>`${isCurrent(now)} or ${revisions.state} = 'draft'` })
    .from(revisions)
    .where(and(sql`${revisions.documentId} in ${family(source)}`, ne(revisions.mediaType, RECORD_MEDIA_TYPE)));
}

export async function updateRevision(db: Database, id: string, changes: Partial<NewRevision>): Promise<void> {
  await db.update(revisions).set(changes).where(eq(revisions.id, id));
}

/** The revision that each record had once this revision of its catalogue was stored. */
export async function listRecordsOf(
  db: Database,
  source: string,
  { createdAt, state }: RevisionSummary,
): Promise<SourcedRevision[]> {
  const rows = await db
    .selectDistinctOn([revisions.documentId], sourced)
    .from(revisions)
    .innerJoin(documents, ofItsDocument)
    .where(
      and(
        eq(documents.partOf, source),
        eq(revisions.mediaType, RECORD_MEDIA_TYPE),
        sql`${revisions.createdAt} <= ${createdAt} and (${revisions.state} = 'draft') = ${state === 'draft'}`,
      ),
    )
    .orderBy(revisions.documentId, desc(revisions.number));
  return rows.filter(({ withdrawnAt }) => !withdrawnAt || withdrawnAt.getTime() > createdAt.getTime());
}

/** Sets the count of a ZIP that answers to that of the files in it. */
export async function recountArchive(db: Database, source: string, now: Date): Promise<void> {
  await db.execute(sql`
    update revisions set chunk_count = (
      select count(*) from chunks c join revisions r on r.id = c.revision_id
      where r.document_id in ${family(source)} and r.in_force @> ${now}::timestamptz)
    where document_id = (select id from documents where source = ${source}) and in_force @> ${now}::timestamptz`);
}

/** The current revisions of files and web pages that have this title. */
export function listByTitle(db: Database, title: string, now: Date, limit: number): Promise<SourcedRevision[]> {
  const isFile = and(notInArray(documents.origin, ['text', 'curated']), isReadByItself);
  return selectSourced(db)
    .where(and(eq(revisions.title, title), isCurrent(now), isFile))
    .orderBy(documents.source)
    .limit(limit);
}
