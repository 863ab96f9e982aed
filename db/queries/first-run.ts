import { sql } from 'drizzle-orm';
import type { Database } from '../types.ts';

export type FirstRunFacts = { hasOwnDocument: boolean; hasBeenAsked: boolean };

export async function getFirstRunFacts(db: Database, sampleIds: string[], now: Date): Promise<FirstRunFacts> {
  const { rows } = await db.execute<FirstRunFacts>(sql`
    select exists (
        select from documents d join revisions r on r.document_id = d.id
        where d.origin <> 'curated' and d.id <> all(${sql.param(sampleIds)}::uuid[]) and r.in_force @> ${now}::timestamptz
      ) as "hasOwnDocument",
      exists (select from rollups where key in ('answered', 'refused')) as "hasBeenAsked"`);
  return rows[0]!;
}
