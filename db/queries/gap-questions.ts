import { and, desc, eq, gte, inArray, isNotNull, isNull, lte, sql } from 'drizzle-orm';
import { toSql } from 'pgvector';
import { gapQuestions } from '../schema/gaps.ts';
import type { Database } from '../types.ts';
import { IS_OPEN } from './gaps.ts';
import { HNSW_SETTINGS } from './vector-search.ts';

export type NewGapQuestion = typeof gapQuestions.$inferInsert;
export type Ungrouped = { messageId: string; text: string; wordingKey: string; gapId: string | null };
export type Grouped = { messageId: string; text: string; gapId: string };
/** A curated answer's document, or a taught question. */
export type Closer = { answeredBy: string } | { taughtBy: string };

const GROUPING_LOCK = 7_010_062;

const { messageId, text, wordingKey, gapId, vector, sameAs, askedAt } = gapQuestions;
const isUngrouped = and(isNull(vector), isNull(sameAs));

export async function addGapQuestions(tx: Database, added: NewGapQuestion[]): Promise<void> {
  if (added.length > 0) await tx.insert(gapQuestions).values(added).onConflictDoNothing();
}

export async function removeGapQuestions(tx: Database, messageIds: string[]): Promise<void> {
  if (messageIds.length > 0) await tx.delete(gapQuestions).where(inArray(messageId, messageIds));
}

export async function lockGrouping(tx: Database): Promise<void> {
  await tx.execute(sql`select pg_advisory_xact_lock(${GROUPING_LOCK})`);
}

export async function newestUngrouped(db: Database, askedSince?: Date): Promise<Ungrouped | undefined> {
  const columns = { messageId, text, wordingKey, gapId };
  const where = and(isUngrouped, askedSince && gte(askedAt, askedSince));
  return (await db.select(columns).from(gapQuestions).where(where).orderBy(desc(askedAt)).limit(1))[0];
}

/** The row that holds this wording's vector. */
export async function findGrouped(db: Database, key: string): Promise<Grouped | undefined> {
  const [row] = await db
    .select({ messageId, text, gapId: sql<string>`${gapId}` })
    .from(gapQuestions)
    .where(and(eq(wordingKey, key), isNotNull(vector)))
    .limit(1);
  return row;
}

/** One row for each of the nearest wordings, of open and closed gaps alike. */
export function listNearestGrouped(db: Database, near: number[], minCosine: number, limit: number): Promise<Grouped[]> {
  return db.transaction(async (tx) => {
    await tx.execute(HNSW_SETTINGS);
    const { rows } = await tx.execute<Grouped>(sql`
      select message_id as "messageId", text, gap_id as "gapId"
      from (select *, vector <=> ${toSql(near)}::vector as distance from gap_questions order by distance limit ${limit}) nearest
      where 1 - distance >= ${minCosine} order by distance`);
    return rows;
  });
}

export async function holdVector(tx: Database, holder: Grouped, held: number[]): Promise<void> {
  await tx.update(gapQuestions).set({ vector: held, gapId: holder.gapId }).where(eq(messageId, holder.messageId));
}

/** Puts the waiting questions of a wording in its holder's gap. */
export async function joinHolder(tx: Database, key: string): Promise<void> {
  await tx.execute(sql`
    update gap_questions waiting set same_as = holder.message_id, gap_id = holder.gap_id
    from (select message_id, gap_id from gap_questions where wording_key = ${key} and vector is not null
          limit 1 for key share) holder
    where waiting.wording_key = ${key} and waiting.vector is null and waiting.same_as is null`);
}

export async function closeWording(tx: Database, key: string, closer: Closer, askedBy: Date): Promise<void> {
  await tx
    .update(gapQuestions)
    .set(closer)
    .where(and(eq(wordingKey, key), IS_OPEN, lte(askedAt, askedBy)));
}
