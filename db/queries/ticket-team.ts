import { and, asc, eq, gt, inArray, lte, sql } from 'drizzle-orm';
import { members, type Role } from '../schema/access.ts';
import { staffNotes, ticketViewers } from '../schema/tickets.ts';
import type { Database } from '../types.ts';

export type StaffNote = typeof staffNotes.$inferSelect;
export type TicketViewer = typeof ticketViewers.$inferSelect;

/** Keeps the member from being removed, or given another role, until the transaction ends. */
export async function holdMember(tx: Database, id: string): Promise<{ role: Role } | undefined> {
  return (await tx.select({ role: members.role }).from(members).where(eq(members.id, id)).for('share'))[0];
}

export async function insertStaffNote(db: Database, note: typeof staffNotes.$inferInsert): Promise<StaffNote> {
  return (await db.insert(staffNotes).values(note).returning())[0]!;
}

/** Oldest first. */
export function listStaffNotes(db: Database, ticketId: string): Promise<StaffNote[]> {
  return db.select().from(staffNotes).where(eq(staffNotes.ticketId, ticketId)).orderBy(asc(staffNotes.createdAt));
}

export async function deleteStaffNote(db: Database, id: string): Promise<void> {
  await db.delete(staffNotes).where(eq(staffNotes.id, id));
}

export async function saveViewer(db: Database, viewer: TicketViewer): Promise<void> {
  await db
    .insert(ticketViewers)
    .values(viewer)
    .onConflictDoUpdate({ target: [ticketViewers.ticketId, ticketViewers.viewer], set: viewer });
}

export async function deleteViewer(db: Database, ticketId: string, viewer: string): Promise<void> {
  await db.delete(ticketViewers).where(and(eq(ticketViewers.ticketId, ticketId), eq(ticketViewers.viewer, viewer)));
}

/** Rows that another process is at are skipped, so that nothing waits. */
export async function deleteViewersUntil(db: Database, until: Date): Promise<void> {
  await db.execute(sql`
    delete from ticket_viewers where (ticket_id, viewer) in (
      select ticket_id, viewer from ticket_viewers where ${lte(ticketViewers.seenAt, until)} for update skip locked)`);
}

export function listViewers(db: Database, ticketIds: string[], since: Date): Promise<TicketViewer[]> {
  return db
    .select()
    .from(ticketViewers)
    .where(and(inArray(ticketViewers.ticketId, ticketIds), gt(ticketViewers.seenAt, since)))
    .orderBy(ticketViewers.name);
}
