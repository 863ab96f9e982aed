import { and, eq, gt, lte, sql } from 'drizzle-orm';
import { messages } from '../schema/conversations.ts';
import { REVISION_DATES, revisions } from '../schema/documents.ts';
import { reusableAnswers } from '../schema/reuse.ts';
import type { Database } from '../types.ts';
import type { Message } from './conversations.ts';

export type StoredAnswer = Pick<
  Message,
  'id' | 'text' | 'status' | 'mode' | 'sources' | 'citations' | 'related' | 'choices' | 'record'
>;

/**
 * Equal for two moments only if the same revisions were in force, with the same audience and metadata:
 * nothing was changed between them, and the next date on which something starts or ends is the same.
 */
export async function knowledgeState(db: Database, asOf: Date): Promise<string> {
  const nextDates = REVISION_DATES.map(
    (date) => sql`(select min(${revisions[date]}) from ${revisions} where ${gt(revisions[date], asOf)})`,
  );
  const { rows } = await db.execute<{ state: string }>(sql`
    select concat_ws('/', (select coalesce(sum(count), 0) from document_changes),
      (select id from embedding_models where active), extract(epoch from least(${sql.join(nextDates, sql`, `)}))) as state`);
  return rows[0]!.state;
}

export async function findReusableAnswer(db: Database, key: string, now: Date): Promise<StoredAnswer | undefined> {
  const { id, text, status, mode, sources, citations, related, choices, record } = messages;
  const [found] = await db
    .select({ id, text, status, mode, sources, citations, related, choices, record })
    .from(reusableAnswers)
    .innerJoin(messages, eq(messages.id, reusableAnswers.messageId))
    .where(and(eq(reusableAnswers.key, key), gt(reusableAnswers.expiresAt, now)));
  return found;
}

export async function saveReusableAnswer(db: Database, reusable: typeof reusableAnswers.$inferInsert): Promise<void> {
  await db.insert(reusableAnswers).values(reusable).onConflictDoUpdate({ target: reusableAnswers.key, set: reusable });
}

/** Ends the reuse of an answer, given either the first message that held it or a later one. */
export async function stopReusing(db: Database, messageId: string): Promise<void> {
  const first = sql`(select coalesce((record ->> 'reusedFrom')::uuid, id) from messages where id = ${messageId})`;
  await db.delete(reusableAnswers).where(eq(reusableAnswers.messageId, first));
}

export async function forgetExpiredAnswers(db: Database, now: Date): Promise<void> {
  await db.delete(reusableAnswers).where(lte(reusableAnswers.expiresAt, now));
}
