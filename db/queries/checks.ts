import { eq, sql } from 'drizzle-orm';
import { checks } from '../schema/checks.ts';
import type { Database } from '../types.ts';

export type Check = typeof checks.$inferSelect;
export type CheckFields = Pick<Check, 'question' | 'expect' | 'refuse'>;

/** Oldest first, starting after the check `after`. */
export async function listChecks(db: Database, limit: number, after?: string): Promise<Check[]> {
  const later = sql`(${checks.createdAt}, ${checks.id}) > (select created_at, id from checks last where last.id = ${after})`;
  return db
    .select()
    .from(checks)
    .where(after ? later : undefined)
    .orderBy(checks.createdAt, checks.id)
    .limit(limit);
}

export async function countChecks(db: Database): Promise<number> {
  return db.$count(checks);
}

export async function findCheck(db: Database, id: string): Promise<Check | undefined> {
  return (await db.select().from(checks).where(eq(checks.id, id)))[0];
}

export async function insertCheck(db: Database, fields: CheckFields, now: Date): Promise<Check> {
  const [check] = await db
    .insert(checks)
    .values({ ...fields, createdAt: now })
    .returning();
  return check!;
}

export async function updateCheck(db: Database, id: string, fields: CheckFields): Promise<Check | undefined> {
  return (await db.update(checks).set(fields).where(eq(checks.id, id)).returning())[0];
}

export async function deleteCheck(db: Database, id: string): Promise<boolean> {
  return (await db.delete(checks).where(eq(checks.id, id)).returning({ id: checks.id })).length > 0;
}
