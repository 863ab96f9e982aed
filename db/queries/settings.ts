import { desc, eq, inArray, sql } from 'drizzle-orm';
import { promptVersions, settings } from '../schema/system.ts';
import type { Database } from '../types.ts';

export type PromptVersion = typeof promptVersions.$inferSelect;

export async function getSetting(db: Database, key: string): Promise<unknown> {
  const [row] = await db.select().from(settings).where(eq(settings.key, key));
  return row?.value;
}

/** In the order of `keys`, with one query. */
export async function getSettings(db: Database, keys: string[]): Promise<unknown[]> {
  const rows = await db.select().from(settings).where(inArray(settings.key, keys));
  return keys.map((key) => rows.find((row) => row.key === key)?.value);
}

export async function putSetting(db: Database, key: string, value: unknown): Promise<void> {
  await db.insert(settings).values({ key, value }).onConflictDoUpdate({ target: settings.key, set: { value } });
}

export async function deleteSetting(db: Database, key: string): Promise<void> {
  await db.delete(settings).where(eq(settings.key, key));
}

/** The stored value, which is `value` only for whoever comes first. */
export async function putSettingOnce(db: Database, key: string, value: unknown): Promise<unknown> {
  await db.insert(settings).values({ key, value }).onConflictDoNothing();
  return getSetting(db, key);
}

/** Changes some fields of an object in one statement. A null removes its field. */
export async function mergeSetting(db: Database, key: string, changes: object): Promise<void> {
  const given = sql`${JSON.stringify(changes)}::jsonb`;
  await db
    .insert(settings)
    .values({ key, value: sql`jsonb_strip_nulls(${given})` })
    .onConflictDoUpdate({
      target: settings.key,
      set: { value: sql`jsonb_strip_nulls(${settings.value} || ${given})` },
    });
}

/** Newest first. */
export function listPromptVersions(db: Database, limit: number): Promise<PromptVersion[]> {
  return db.select().from(promptVersions).orderBy(desc(promptVersions.version)).limit(limit);
}

export async function insertPromptVersion(
  db: Database,
  version: Omit<PromptVersion, 'version'>,
): Promise<PromptVersion> {
  return (await db.insert(promptVersions).values(version).returning())[0]!;
}
