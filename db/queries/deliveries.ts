import { and, eq, inArray, lt, lte, ne, notExists, sql } from 'drizzle-orm';
import { alias } from 'drizzle-orm/pg-core';
import { type Channel, deliveries } from '../schema/tickets.ts';
import type { Database } from '../types.ts';

export type Delivery = typeof deliveries.$inferSelect;

export async function insertDeliveries(db: Database, rows: (typeof deliveries.$inferInsert)[]): Promise<void> {
  if (rows.length > 0) await db.insert(deliveries).values(rows);
}

/** Oldest first. */
export function listDeliveries(db: Database, ticketId: string): Promise<Delivery[]> {
  return db.select().from(deliveries).where(eq(deliveries.ticketId, ticketId)).orderBy(deliveries.sequence);
}

/** Counts an attempt at each, and keeps others off it until `until`. Of one ticket's, it takes only the oldest due. */
export function claimDeliveries(
  db: Database,
  channel: Channel,
  { now, until, limit }: { now: Date; until: Date; limit: number },
): Promise<Delivery[]> {
  const earlier = alias(deliveries, 'earlier');
  const isDue = (table: typeof deliveries | typeof earlier) =>
    and(eq(table.state, 'pending'), eq(table.channel, channel), lte(table.nextAttemptAt, now));
  const goesFirst = db
    .select({ id: earlier.id })
    .from(earlier)
    .where(and(eq(earlier.ticketId, deliveries.ticketId), lt(earlier.sequence, deliveries.sequence), isDue(earlier)));
  const due = db.$with('due').as(
    db
      .select({ id: deliveries.id })
      .from(deliveries)
      .where(and(isDue(deliveries), notExists(goesFirst)))
      .orderBy(deliveries.nextAttemptAt)
      .limit(limit)
      .for('update', { skipLocked: true }),
  );
  return db
    .with(due)
    .update(deliveries)
    .set({ attempts: sql`${deliveries.attempts} + 1`, nextAttemptAt: until })
    .where(inArray(deliveries.id, db.select().from(due)))
    .returning();
}

/** False when there is no such delivery, or it has been sent. */
export async function updateUnsentDelivery(
  db: Database,
  id: string,
  changes: Partial<Pick<Delivery, 'state' | 'attempts' | 'nextAttemptAt' | 'lastError' | 'sentAt'>>,
): Promise<boolean> {
  const updated = await db
    .update(deliveries)
    .set(changes)
    .where(and(eq(deliveries.id, id), ne(deliveries.state, 'sent')))
    .returning({ id: deliveries.id });
  return updated.length > 0;
}
