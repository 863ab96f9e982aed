import { type SQL, sql } from 'drizzle-orm';
import type { Database } from '../types.ts';
import { CHUNKS, inScope, type Passage, PASSAGE_COLUMNS } from './search.ts';

export interface DraftQuery {
  documentId: string;
  revisionId: string;
  asOf: Date;
}

const chunksInForce = ({ documentId, asOf }: DraftQuery): SQL =>
  sql`${CHUNKS} where d.id = ${documentId} and ${inScope({ asOf, audience: 'staff' })}`;

/** A revision's passages, led by those that the revision in force does not have. */
export async function listPassagesChangedFirst(db: Database, query: DraftQuery, limit: number): Promise<Passage[]> {
  const { rows } = await db.execute<Passage>(sql`
    select ${PASSAGE_COLUMNS} from ${CHUNKS} where d.id = ${query.documentId} and r.id = ${query.revisionId}
    order by c.search_text_id in (select c.search_text_id from ${chunksInForce(query)}), c.position limit ${limit}`);
  return rows;
}

/** The passages of the document's revision in force, led by those that the given revision drops. */
export async function listPassagesInForce(db: Database, query: DraftQuery, limit: number): Promise<Passage[]> {
  const { rows } = await db.execute<Passage>(sql`
    select ${PASSAGE_COLUMNS} from ${chunksInForce(query)}
    order by c.search_text_id in (select search_text_id from chunks where revision_id = ${query.revisionId}), c.position
    limit ${limit}`);
  return rows;
}
