import { sql } from 'drizzle-orm';
import type { Database } from '../types.ts';

export type CitedDocument = { id: string; source: string; title: string; count: number };

/** How many answers have cited each document. A ZIP or a catalogue has the sum of its parts. */
export async function countCitations(db: Database, documentIds: string[]): Promise<Map<string, number>> {
  const { rows } = await db.execute<{ id: string; count: number }>(sql`
    with recursive family as (
      select id as root, id, source from documents where id = any(${sql.param(documentIds)}::uuid[])
      union select root, part.id, part.source from documents part join family on part.part_of = family.source
    )
    select root as id, sum(total)::float as count
    from family join rollups on measure = 'citations' and key = family.id::text group by root`);
  const counts = new Map(rows.map(({ id, count }) => [id, count]));
  return new Map(documentIds.map((id) => [id, counts.get(id) ?? 0]));
}

/** The documents that still exist, most cited first since the day `from`. */
export async function listMostCited(db: Database, from: string, limit: number): Promise<CitedDocument[]> {
  const { rows } = await db.execute<CitedDocument>(sql`
    with cited as materialized (
      select key, sum(total)::float as count from rollups where measure = 'citations' and day >= ${from} group by key
    )
    select d.id, d.source, count,
      (select title from revisions where document_id = d.id order by state = 'published' desc, number desc limit 1)
    from cited join documents d on d.id = key::uuid order by count desc, d.source limit ${limit}`);
  return rows;
}
