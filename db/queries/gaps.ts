import { sql } from 'drizzle-orm';
import type { Database } from '../types.ts';

export type Gap = {
  id: string;
  /** Its most common wording. */
  question: string;
  /** How often it has come up since it was last closed. */
  count: number;
  /** How many of those were refused. The rest were answered and thumbed down. */
  refused: number;
  /** Its wordings, most common first. */
  examples: string[];
  reopened: boolean;
  lastAskedAt: Date;
  lastConversationId: string;
};

const MAX_EXAMPLES = 10;
export const IS_OPEN = sql`(answered_by is null and taught_by is null and not dismissed)`;

/** The open gaps, most asked first. */
export async function listGaps(
  db: Database,
  { limit, offset = 0, askedSince }: { limit: number; offset?: number; askedSince?: Date },
): Promise<Gap[]> {
  const counts = askedSince ? sql`${IS_OPEN} and asked_at >= ${askedSince}` : IS_OPEN;
  const { rows } = await db.execute<Omit<Gap, 'lastAskedAt'> & { lastAskedAt: string }>(sql`
    with page as materialized (
      select gap_id as id, count(*)::int as count, count(*) filter (where refused)::int as refused, max(asked_at) as latest
      from gap_questions where gap_id is not null and ${counts}
      group by gap_id order by count desc, latest desc, gap_id limit ${limit} offset ${offset}
    )
    select id, examples[1] as question, count, refused, examples, to_json(latest) as "lastAskedAt",
      exists (select from gap_questions where gap_id = id and not ${IS_OPEN} offset 0) as reopened,
      (select conversation_id from gap_questions where gap_id = id and asked_at = latest limit 1) as "lastConversationId"
    from page, lateral (
      select array(
        select min(text collate "C") from gap_questions where gap_id = id and ${counts}
        group by wording_key order by count(*) desc, min(asked_at) limit ${MAX_EXAMPLES}
      ) as examples offset 0
    ) wordings
    order by count desc, latest desc, id`);
  return rows.map((row) => ({ ...row, lastAskedAt: new Date(row.lastAskedAt) }));
}

/** Those of the gaps that are open. */
export async function keepOpenGaps(db: Database, ids: string[]): Promise<Set<string>> {
  const { rows } = await db.execute<{ id: string }>(sql`
    select distinct gap_id as id from gap_questions where gap_id = any(${sql.param(ids)}::uuid[]) and ${IS_OPEN}`);
  return new Set(rows.map(({ id }) => id));
}

export async function markGapsAnswered(db: Database, ids: string[], documentId: string): Promise<void> {
  await db.execute(sql`
    update gap_questions set answered_by = ${documentId} where gap_id = any(${sql.param(ids)}::uuid[]) and ${IS_OPEN}`);
}

export async function markGapsTaught(db: Database, ids: string[], taughtId: string): Promise<void> {
  await db.execute(sql`
    update gap_questions set taught_by = ${taughtId} where gap_id = any(${sql.param(ids)}::uuid[]) and ${IS_OPEN}`);
}

/** False when no such gap is open. */
export async function markGapDismissed(db: Database, id: string): Promise<boolean> {
  const { rowCount } = await db.execute(
    sql`update gap_questions set dismissed = true where gap_id = ${id} and ${IS_OPEN}`,
  );
  return Boolean(rowCount);
}
