import { sql } from 'drizzle-orm';
import { revisions } from '../schema/documents.ts';
import { jobs } from '../schema/jobs.ts';
import type { Database } from '../types.ts';

/** The documents and chunks in force, and the jobs in each state but `done`. */
export type Totals = Record<'documents' | 'chunks' | 'queued' | 'running' | 'failed', number>;

export async function countTotals(db: Database, now: Date): Promise<Totals> {
  const { rows } = await db.execute<Totals>(sql`
    select * from (
      select count(*)::int as documents, coalesce(sum(${revisions.chunkCount}), 0)::int as chunks
      from ${revisions} where ${revisions.inForce} @> ${now}::timestamptz
    ) in_force, (
      select count(*) filter (where ${jobs.state} = 'queued')::int as queued,
        count(*) filter (where ${jobs.state} = 'running')::int as running,
        count(*) filter (where ${jobs.state} = 'failed')::int as failed
      from ${jobs}
    ) work`);
  return rows[0]!;
}
