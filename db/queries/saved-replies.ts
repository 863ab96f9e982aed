import { eq, sql } from 'drizzle-orm';
import { savedReplies } from '../schema/tickets.ts';
import type { Database } from '../types.ts';

export type SavedReply = typeof savedReplies.$inferSelect;
export type SavedReplyFields = Omit<SavedReply, 'id'>;

export function listSavedReplies(db: Database): Promise<SavedReply[]> {
  return db
    .select()
    .from(savedReplies)
    .orderBy(sql`lower(${savedReplies.title})`);
}

export const countSavedReplies = (db: Database): Promise<number> => db.$count(savedReplies);

export async function insertSavedReply(db: Database, fields: SavedReplyFields): Promise<SavedReply> {
  return (await db.insert(savedReplies).values(fields).returning())[0]!;
}

export async function updateSavedReply(
  db: Database,
  id: string,
  fields: SavedReplyFields,
): Promise<SavedReply | undefined> {
  return (await db.update(savedReplies).set(fields).where(eq(savedReplies.id, id)).returning())[0];
}

export async function deleteSavedReply(db: Database, id: string): Promise<SavedReply | undefined> {
  return (await db.delete(savedReplies).where(eq(savedReplies.id, id)).returning())[0];
}
