import { eq, sql } from 'drizzle-orm';
import { departments } from '../schema/tickets.ts';
import type { Database } from '../types.ts';

export type NamedDepartment = typeof departments.$inferSelect;

/** Makes changes to the departments, and moves of tickets into one, take turns. */
export async function lockDepartments(tx: Database): Promise<void> {
  await tx.execute(sql`lock table ${departments} in share row exclusive mode`);
}

export function listNamedDepartments(db: Database): Promise<NamedDepartment[]> {
  return db
    .select()
    .from(departments)
    .orderBy(sql`lower(${departments.name})`);
}

export async function saveDepartment(db: Database, { id, name }: NamedDepartment): Promise<void> {
  await db.insert(departments).values({ id, name }).onConflictDoUpdate({ target: departments.id, set: { name } });
}

export async function deleteDepartment(db: Database, id: string): Promise<void> {
  await db.delete(departments).where(eq(departments.id, id));
}
