import { sql } from 'drizzle-orm';
import type { Database } from '../types.ts';
import { CHUNKS, inScope, type Scope } from './search.ts';

export type UnseenRevision = {
  id: string;
  documentId: string;
  number: number;
  inForce: boolean;
  why: 'internal' | 'draft' | 'scheduled' | 'ended';
};

const MOST_UNSEEN = 2000;

/** Each document's newest revision, where the scope leaves it out and no rollback has taken its place. */
export async function listUnseenRevisions(db: Database, scope: Scope): Promise<UnseenRevision[]> {
  const asOf = sql`${scope.asOf}::timestamptz`;
  const { rows } = await db.execute<UnseenRevision>(sql`
    select * from (
      select r.id, d.id as "documentId", r.number, r.in_force @> ${asOf} as "inForce",
        case
          when r.in_force @> ${asOf} or r.id = any(${sql.param(scope.drafts ?? [])}::uuid[]) then 'internal'
          when r.state = 'draft' then 'draft'
          when upper_inf(r.in_force) or upper(r.in_force) > ${asOf} then 'scheduled'
          when not exists (select from revisions live where live.document_id = d.id and live.in_force @> ${asOf})
            then 'ended'
        end as why
      from revisions r join documents d on d.id = r.document_id
      where (${inScope(scope)}) is not true
        and not exists (select from revisions later where later.document_id = d.id and later.number > r.number)
    ) newest
    where why is not null order by id limit ${MOST_UNSEEN}`);
  return rows;
}

/** Whether customers can already be given these very words from the document, as with most of a draft's. */
export async function isPassageLive(db: Database, documentId: string, text: string, asOf: Date): Promise<boolean> {
  const { rows } = await db.execute(sql`
    select 1 from ${CHUNKS}
    where d.id = ${documentId} and c.text = ${text} and ${inScope({ asOf, audience: 'customer' })} limit 1`);
  return rows.length > 0;
}
