import { sql } from 'drizzle-orm';
import type { Database } from '../types.ts';
import { CHUNKS, type Passage, PASSAGE_COLUMNS, type Scope, searchable } from './search.ts';

/** The chunks within `reach` of each passage, itself included, in the order of their documents. */
export async function findChunksAround(db: Database, passages: Passage[], reach: number): Promise<Passage[]> {
  if (passages.length === 0) return [];
  const { rows } = await db.execute<Passage>(sql`
    select ${PASSAGE_COLUMNS} from ${CHUNKS}
    where c.id in (
      select near.id
      from unnest(${sql.param(passages.map(({ revisionId }) => revisionId))}::uuid[],
                  ${sql.param(passages.map(({ position }) => position))}::int[]) as hit (revision_id, position)
      join chunks near on near.revision_id = hit.revision_id
        and near.position between hit.position - ${reach} and hit.position + ${reach})
    order by d.source, c.position`);
  return rows;
}

/** Bounds the count: so many documents would not fit even if each were a line long. */
const LEAST_BYTES_A_REVISION = 20;

/** Every chunk in scope, in the order of the documents' names. Undefined when they hold more than `maxBytes`. */
export async function listAllChunks(db: Database, scope: Scope, maxBytes: number): Promise<Passage[] | undefined> {
  const most = Math.ceil(maxBytes / LEAST_BYTES_A_REVISION);
  const { rows } = await db.execute<Passage>(sql`
    with shown as (
      select r.id, octet_length(r.text) as bytes from revisions r join documents d on d.id = r.document_id
      where ${searchable(scope)} and r.chunk_count > 0 limit ${most})
    select ${PASSAGE_COLUMNS} from ${CHUNKS}
    where r.id in (select id from shown) and (select count(*) < ${most} and sum(bytes) <= ${maxBytes} from shown)
    order by d.source, c.position`);
  return rows.length > 0 ? rows : undefined;
}
