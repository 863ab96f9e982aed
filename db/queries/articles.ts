import { sql } from 'drizzle-orm';
import type { Source } from '../schema/conversations.ts';
import type { Database } from '../types.ts';
import { CHUNKS, type Passage, searchable } from './search.ts';

export type ArticleChunk = Pick<Passage, 'position' | 'headingPath' | 'page' | 'text' | 'spans'>;

const COLUMNS = sql`position, heading_path as "headingPath", page, text, spans`;
/** Bounds the work for a document that repeats one line on every page. */
const MOST_REPEATS = 500;

const forCustomers = (now: Date) => searchable({ asOf: now, audience: 'customer' });

/** The revision that a source names, if customers may read it now. */
export async function findPublicRevision(
  db: Database,
  { documentId, revision }: Source,
  now: Date,
): Promise<{ id: string; chunkCount: number } | undefined> {
  const { rows } = await db.execute<{ id: string; chunkCount: number }>(sql`
    select r.id, r.chunk_count as "chunkCount" from revisions r join documents d on d.id = r.document_id
    where d.id = ${documentId} and r.number = ${revision} and ${forCustomers(now)}`);
  return rows[0];
}

/** The chunks under a source's heading that its passage holds whole, in order. */
export async function findChunksWithin(db: Database, revisionId: string, source: Source): Promise<ArticleChunk[]> {
  const { rows } = await db.execute<ArticleChunk>(sql`
    select ${COLUMNS} from chunks
    where revision_id = ${revisionId} and array_to_string(heading_path, ' > ') = ${source.heading}
      and strpos(${source.text}, text) > 0
    order by position limit ${MOST_REPEATS}`);
  return rows;
}

export async function listChunksFrom(
  db: Database,
  revisionId: string,
  from: number,
  limit: number,
): Promise<ArticleChunk[]> {
  const { rows } = await db.execute<ArticleChunk>(sql`
    select ${COLUMNS} from chunks where revision_id = ${revisionId} and position >= ${from}
    order by position limit ${limit}`);
  return rows;
}

/** A revision whose language could not be told counts as English. */
const BASE_LANGUAGE = sql`split_part(coalesce(r.language, 'en'), '-', 1)`;

/** Headings of public documents in one language that are themselves short questions. */
export async function listQuestionHeadings(
  db: Database,
  now: Date,
  language: string,
  limit: number,
): Promise<string[]> {
  const heading = sql`c.heading_path[cardinality(c.heading_path)]`;
  const { rows } = await db.execute<{ heading: string }>(sql`
    select ${heading} as heading from ${CHUNKS}
    where ${searchable({ asOf: now, audience: 'customer', withCurated: true })} and ${BASE_LANGUAGE} = ${language}
      and ${heading} ~ '^(.{15,70}[?؟]|.{6,70}？)$'
    order by c.position limit ${limit}`);
  return rows.map((row) => row.heading);
}
