import { desc, lt } from 'drizzle-orm';
import { auditLog } from '../schema/access.ts';
import type { Database } from '../types.ts';

export type AuditEntry = typeof auditLog.$inferSelect;

export async function insertAuditEntry(db: Database, entry: typeof auditLog.$inferInsert): Promise<void> {
  await db.insert(auditLog).values(entry);
}

/** Newest first, starting after the entry `after`. */
export function listAuditEntries(db: Database, limit: number, after?: number): Promise<AuditEntry[]> {
  return db
    .select()
    .from(auditLog)
    .where(after === undefined ? undefined : lt(auditLog.id, after))
    .orderBy(desc(auditLog.id))
    .limit(limit);
}
