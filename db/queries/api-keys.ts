import { and, desc, eq, getTableColumns, isNull, sql } from 'drizzle-orm';
import { apiKeys } from '../schema/access.ts';
import type { Database } from '../types.ts';

const { keyHash: _keyHash, ...shownColumns } = getTableColumns(apiKeys);

export type ApiKey = Omit<typeof apiKeys.$inferSelect, 'keyHash'>;

export async function insertKey(db: Database, key: typeof apiKeys.$inferInsert): Promise<ApiKey> {
  return (await db.insert(apiKeys).values(key).returning(shownColumns))[0]!;
}

export function listKeys(db: Database): Promise<ApiKey[]> {
  return db.select(shownColumns).from(apiKeys).orderBy(desc(apiKeys.createdAt));
}

export async function findUsableKey(db: Database, keyHash: string): Promise<ApiKey | undefined> {
  const usable = and(eq(apiKeys.keyHash, keyHash), isNull(apiKeys.revokedAt));
  return (await db.select(shownColumns).from(apiKeys).where(usable))[0];
}

export async function markKeyUsed(db: Database, id: string, now: Date): Promise<void> {
  await db.update(apiKeys).set({ lastUsedAt: now }).where(eq(apiKeys.id, id));
}

export async function markKeyRevoked(db: Database, id: string, now: Date): Promise<ApiKey | undefined> {
  const revokedAt = sql`coalesce(${apiKeys.revokedAt}, ${now})`;
  return (await db.update(apiKeys).set({ revokedAt }).where(eq(apiKeys.id, id)).returning(shownColumns))[0];
}
