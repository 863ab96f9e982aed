import { type AuditEntry, insertAuditEntry, listAuditEntries } from '../../../db/queries/audit.ts';
import { storable, truncate } from '../../common/index.ts';
import type { PlatformContext } from '../context.ts';

const MAX_SUBJECT_LENGTH = 500;

/** Entries outlive conversations, so a subject never holds a customer's words or details. */
export async function audit(app: PlatformContext, actor: string, action: string, subject?: string): Promise<void> {
  const shortened = subject && storable(truncate(subject, MAX_SUBJECT_LENGTH));
  await insertAuditEntry(app.db, { at: app.now(), actor, action, subject: shortened });
}

export const pageOfAuditEntries = (app: PlatformContext, limit: number, after?: number): Promise<AuditEntry[]> =>
  listAuditEntries(app.db, limit, after);
