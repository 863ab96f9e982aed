import { and, asc, eq, inArray, type SQL, sql } from 'drizzle-orm';
import {
  conversations,
  type FeedbackReason,
  MESSAGE_WORDS,
  messages,
  type MessageStatus,
  spacedOut,
} from '../schema/conversations.ts';
import type { Database } from '../types.ts';
import type { Message } from './conversations.ts';

export const FEEDBACK = ['helpful', 'unhelpful'] as const;

/** Each condition is met by a conversation in which any one message meets it. */
export interface Selection {
  search?: string;
  outcome?: MessageStatus;
  feedback?: (typeof FEEDBACK)[number];
  /** That of the conversation. `pt` takes in `pt-BR`. */
  language?: string;
  /** When it began. `until` is exclusive. */
  from?: Date;
  until?: Date;
}

/** A place in the list. It names no row, so it outlives the erasure of the last one shown. */
export type Place = { microseconds: string; id: string };

export type ConversationSummary = {
  id: string;
  createdAt: Date;
  language: string | null;
  /** The customer's first message, cut short. */
  question: string;
  messageCount: number;
  outcomes: MessageStatus[];
  helpful: number;
  unhelpful: number;
  reasons: FeedbackReason[];
};

export type ExportedMessage = Pick<
  Message,
  'conversationId' | 'createdAt' | 'role' | 'text' | 'status' | 'mode' | 'helpful' | 'reason' | 'comment'
> & { sourceNames: string[]; language: string | null };

const PREVIEW_LENGTH = 300;
/** A search that matches more messages than this is common. */
const FEW_MATCHES = 1000;
const RECENT_CONVERSATIONS = 1000;

/** Each distinct tag, found by one step through the index, where `distinct` would read every conversation. */
const LANGUAGE_TAGS = sql`with recursive found (tag) as (
    select min(language) from conversations
    union all select (select min(language) from conversations where language > tag) from found where tag is not null)
  select tag from found where tag is not null`;

export async function listConversationLanguages(db: Database): Promise<string[]> {
  return (await db.execute<{ tag: string }>(LANGUAGE_TAGS)).rows.map(({ tag }) => tag);
}

const having = (condition: SQL): SQL =>
  sql`exists (select from messages where conversation_id = c.id and ${condition})`;

function conditionsOf({ outcome, feedback, language, from, until }: Selection, after?: Place): SQL {
  return and(
    having(outcome ? sql`status = ${outcome}` : sql`true`),
    feedback && having(sql`helpful is not null and helpful = ${feedback === 'helpful'}`),
    language
      ? sql`c.language = any(array(select tag from (${LANGUAGE_TAGS}) tags where starts_with(tag || '-', ${`${language}-`})))`
      : undefined,
    from && sql`c.created_at >= ${from}`,
    until && sql`c.created_at < ${until}`,
    after &&
      sql`(c.created_at, c.id) < (to_timestamp(0) + (${after.microseconds} || ' microseconds')::interval, ${after.id}::uuid)`,
  )!;
}

const newest = (where: SQL, limit: number): SQL =>
  sql`select id, created_at from conversations c where ${where} order by created_at desc, id desc limit ${limit}`;

async function placesOf(db: Database, selected: SQL): Promise<Place[]> {
  const { rows } = await db.execute<Place>(sql`
    select id, (extract(epoch from created_at) * 1000000)::bigint::text as microseconds
    from (${selected}) selected order by created_at desc, id desc`);
  return rows;
}

/** Every word must start a word of one message. Null when the search holds no letter or digit. */
export async function textQueryOf(db: Database, search: string): Promise<string | null> {
  const { rows } = await db.execute<{ query: string | null }>(sql`
    select string_agg(nullif(phraseto_tsquery('simple', ${spacedOut(sql`word`)})::text, '') || ':*', ' & ') as query
    from unnest(${sql.param(search.split(/\s+/))}::text[]) as word`);
  return rows[0]!.query;
}

/**
 * The planner cannot tell how common a prefix is, and a wrong guess reads every message. So a rare
 * search goes by the index, and a common one first tries the newest conversations.
 */
async function searchPlaces(tx: Database, search: string, where: SQL, limit: number): Promise<Place[]> {
  const query = await textQueryOf(tx, search);
  if (!query) return [];
  await tx.execute(sql`select set_config('enable_seqscan', 'off', true), set_config('jit', 'off', true)`);
  const matches = sql`${MESSAGE_WORDS} @@ ${query}::tsquery`;
  const matching = sql`select conversation_id as id from messages where ${matches}`;

  const { rows: few } = await tx.execute<{ id: string }>(sql`${matching} limit ${FEW_MATCHES + 1}`);
  if (few.length <= FEW_MATCHES)
    return placesOf(tx, newest(sql`${where} and c.id = any(${sql.param(few.map(({ id }) => id))}::uuid[])`, limit));

  const recent = await placesOf(
    tx,
    sql`select * from (${newest(where, RECENT_CONVERSATIONS)}) c
      where exists (select from (select text from messages where conversation_id = c.id offset 0) said where ${matches} offset 0)
      order by created_at desc, id desc limit ${limit}`,
  );
  if (recent.length === limit) return recent;
  return placesOf(tx, newest(sql`${where} and c.id in (${matching} offset 0)`, limit));
}

/** Newest first, starting after the place `after`. */
export function listPlaces(db: Database, selection: Selection, limit: number, after?: Place): Promise<Place[]> {
  const where = conditionsOf(selection, after);
  const { search } = selection;
  return search ? db.transaction((tx) => searchPlaces(tx, search, where, limit)) : placesOf(db, newest(where, limit));
}

export async function summariseConversations(db: Database, ids: string[]): Promise<ConversationSummary[]> {
  const { rows } = await db.execute<Omit<ConversationSummary, 'createdAt'> & { createdAt: string }>(sql`
    select c.id, to_json(c.created_at) as "createdAt", c.language, said.*
    from conversations c, lateral (
      select (array_agg(left(text, ${PREVIEW_LENGTH}) order by role <> 'user', status = 'smalltalk', sequence))[1] as question,
        count(*)::int as "messageCount", array_agg(distinct status) as outcomes,
        count(*) filter (where helpful)::int as helpful, count(*) filter (where not helpful)::int as unhelpful,
        array_remove(array_agg(distinct reason), null) as reasons
      from messages where conversation_id = c.id
    ) said
    where c.id = any(${sql.param(ids)}::uuid[]) order by c.created_at desc, c.id desc`);
  return rows.map((row) => ({ ...row, createdAt: new Date(row.createdAt) }));
}

/** The messages of these conversations, each conversation's in order. */
export function listExportedMessages(db: Database, ids: string[]): Promise<ExportedMessage[]> {
  const { conversationId, createdAt, role, text, status, mode, helpful, reason, comment } = messages;
  const language = sql<string | null>`coalesce(${messages.language}, ${conversations.language})`;
  const sourceNames = sql<string[]>`jsonb_path_query_array(${messages.sources}, '$[*].source')`;
  return db
    .select({ conversationId, createdAt, role, text, status, mode, helpful, reason, comment, sourceNames, language })
    .from(messages)
    .innerJoin(conversations, eq(conversations.id, conversationId))
    .where(inArray(conversationId, ids))
    .orderBy(asc(messages.sequence));
}
