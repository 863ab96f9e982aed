import { and, cosineDistance, desc, eq, lt, ne, notInArray, sql } from 'drizzle-orm';
import { customerFacts as facts } from '../schema/memory.ts';
import type { Database } from '../types.ts';

export type Fact = Pick<typeof facts.$inferSelect, 'id' | 'text' | 'createdAt'>;

export function listFacts(db: Database, customerId: string): Promise<Fact[]> {
  const { id, text, createdAt } = facts;
  return db
    .select({ id, text, createdAt })
    .from(facts)
    .where(eq(facts.customerId, customerId))
    .orderBy(desc(createdAt));
}

/** Nearest first, from the customer's other conversations. */
export function findNearestFacts(
  db: Database,
  {
    customerId,
    conversationId,
    vector,
    limit,
  }: { customerId: string; conversationId: string; vector: number[]; limit: number },
): Promise<{ text: string; cosine: number }[]> {
  const distance = cosineDistance(facts.vector, vector);
  return db
    .select({ text: facts.text, cosine: sql<number>`1 - (${distance})` })
    .from(facts)
    .where(and(eq(facts.customerId, customerId), ne(facts.conversationId, conversationId)))
    .orderBy(distance)
    .limit(limit);
}

/** Replaces the facts that are nearer to it than `replacesAbove`, and keeps only the newest `kept`. */
export async function saveFact(
  db: Database,
  fact: typeof facts.$inferInsert,
  { replacesAbove, kept }: { replacesAbove: number; kept: number },
): Promise<void> {
  const own = eq(facts.customerId, fact.customerId);
  await db.transaction(async (tx) => {
    await tx.delete(facts).where(and(own, lt(cosineDistance(facts.vector, fact.vector), 1 - replacesAbove)));
    await tx.insert(facts).values(fact);
    const newest = tx.select({ id: facts.id }).from(facts).where(own).orderBy(desc(facts.createdAt)).limit(kept);
    await tx.delete(facts).where(and(own, notInArray(facts.id, newest)));
  });
}

/** One fact, or all of the customer's. */
export async function deleteFacts(db: Database, customerId: string, id?: string): Promise<void> {
  await db.delete(facts).where(and(eq(facts.customerId, customerId), id ? eq(facts.id, id) : undefined));
}
