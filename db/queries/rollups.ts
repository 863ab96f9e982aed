import { and, between, ne, sql } from 'drizzle-orm';
import { type MessageStatus, UNCOUNTED } from '../schema/conversations.ts';
import { rollups } from '../schema/rollups.ts';
import type { Database } from '../types.ts';

export type Rollup = typeof rollups.$inferSelect;

/** An answer that the rollups lack, or hold with another rating. */
export type UncountedAnswer = {
  id: string;
  conversationId: string;
  status: MessageStatus;
  createdAtMs: number;
  helpful: boolean | null;
  countedOn: string | null;
  countedHelpful: boolean | null;
  latencyMs: number | null;
  tokens: { input: number; output: number; cost?: number } | null;
  documentIds: string[];
  /** Read only for an answer that was refused or thumbed down. */
  question: string | null;
};

const ROLLUP_LOCK = 7_010_061;

/** Merges take turns, so that two cannot deadlock on the same sums. */
export async function lockRollups(tx: Database): Promise<void> {
  await tx.execute(sql`select pg_advisory_xact_lock(${ROLLUP_LOCK})`);
}

/** Newest first, and locked. One that is being rated or erased just now is left for the next merge. */
export async function claimUncountedAnswers(tx: Database, limit: number): Promise<UncountedAnswer[]> {
  const { rows } = await tx.execute<UncountedAnswer>(sql`
    with claimed as materialized (
      select * from messages where ${UNCOUNTED} order by sequence desc limit ${limit} for no key update skip locked
    )
    select id, conversation_id as "conversationId", status, helpful, counted_on::text as "countedOn",
      counted_helpful as "countedHelpful", extract(epoch from created_at)::float * 1000 as "createdAtMs",
      record #> '{timingsMs,total}' as "latencyMs", record -> 'tokens' as tokens,
      jsonb_path_query_array(sources, '$[*].documentId') as "documentIds",
      case when status = 'refused' or not helpful then (
        select text from messages asked
        where asked.conversation_id = claimed.conversation_id and asked.sequence < claimed.sequence and role = 'user'
        order by asked.sequence desc limit 1
      ) end as question
    from claimed`);
  return rows;
}

export async function markCounted(tx: Database, answers: { id: string; day: string }[]): Promise<void> {
  await tx.execute(sql`
    update messages set counted_on = counted.day, counted_helpful = helpful
    from unnest(${sql.param(answers.map(({ id }) => id))}::uuid[], ${sql.param(answers.map(({ day }) => day))}::date[])
      as counted (id, day)
    where messages.id = counted.id`);
}

/** Marks the tickets that the rollups lack, and gives the moment at which each was opened. */
export async function claimUncountedTickets(tx: Database, limit: number): Promise<number[]> {
  const { rows } = await tx.execute<{ createdAtMs: number }>(sql`
    with claimed as (
      select id, created_at from tickets where not exists (select from counted_tickets where ticket_id = tickets.id)
      order by number desc limit ${limit} for key share skip locked
    ), marked as (insert into counted_tickets select id from claimed)
    select extract(epoch from created_at)::float * 1000 as "createdAtMs" from claimed`);
  return rows.map(({ createdAtMs }) => createdAtMs);
}

export async function addToRollups(tx: Database, added: Rollup[]): Promise<void> {
  await tx.execute(sql`
    insert into rollups (measure, day, key, total)
    select measure, day, key, sum(total)
    from json_to_recordset(${JSON.stringify(added)}::json) as added (measure text, day date, key text, total numeric)
    group by measure, day, key
    on conflict (measure, day, key) do update set total = rollups.total + excluded.total`);
}

/** Every measure but citations, from one day to another inclusive. */
export function listRollups(db: Database, from: string, to: string): Promise<Rollup[]> {
  return db
    .select()
    .from(rollups)
    .where(and(ne(rollups.measure, 'citations'), between(rollups.day, from, to)));
}
