import { sql } from 'drizzle-orm';
import { type MigrationMeta, readMigrationFiles } from 'drizzle-orm/migrator';
import { MIGRATION_LOCK, MIGRATIONS } from '../database.ts';
import type { Database } from '../types.ts';
import { listAppliedMigrations, listTables } from './catalogue.ts';

const CREATED =
  /\bcreate\s+(?:or\s+replace\s+)?(?:unlogged\s+)?(table|function|type|sequence|view)\s+(?:if\s+not\s+exists\s+)?(?:"?public"?\.)?"?(\w+)/gi;
const SEEDED = /\binsert\s+into\s+(?:"?public"?\.)?"?(\w+)/gi;

const allMigrations = (): MigrationMeta[] => readMigrationFiles({ migrationsFolder: MIGRATIONS });

async function findInAppliedMigrations(db: Database, pattern: RegExp): Promise<RegExpExecArray[]> {
  const applied = allMigrations().slice(0, (await listAppliedMigrations(db)).length);
  const text = applied.flatMap((migration) => migration.sql).join('\n');
  return [...text.replace(/--.*/g, '').matchAll(pattern)];
}

/** Until the transaction ends, a Footnote that starts waits. False when another is connected already. */
export async function takeForRestore(tx: Database): Promise<boolean> {
  await tx.execute(sql`select pg_advisory_xact_lock(${MIGRATION_LOCK}), pg_stat_clear_snapshot()`);
  const { rows } = await tx.execute(sql`
    select from pg_stat_activity where datname = current_database() and pid <> pg_backend_pid()
      and application_name = current_setting('application_name')`);
  return rows.length === 0;
}

/** Rows that a migration puts there do not count, nor do another program's tables. */
export async function holdsData(db: Database): Promise<boolean> {
  const created = (await findInAppliedMigrations(db, CREATED)).map(([, , name]) => name);
  const seeded = (await findInAppliedMigrations(db, SEEDED)).map(([, name]) => name);
  for (const { name } of await listTables(db)) {
    if (!created.includes(name) || seeded.includes(name)) continue;
    if ((await db.execute(sql`select from ${sql.identifier(name)} limit 1`)).rows.length > 0) return true;
  }
  return false;
}

/** Drops what Footnote made, and nothing of another program's that shares the database. */
export async function dropOwnSchema(tx: Database): Promise<void> {
  const created = await findInAppliedMigrations(tx, CREATED);
  if (created.length === 0) return;
  for (const [, kind, name] of created)
    await tx.execute(sql`drop ${sql.raw(kind!)} if exists ${sql.identifier(name!)} cascade`);
  await tx.execute(sql`drop table drizzle.__drizzle_migrations; drop schema if exists pgboss cascade`);
}

/** Keeps Drizzle's own ledger. Its migrator can neither stop part of the way nor join a transaction. */
export async function migrateUpTo(tx: Database, count?: number): Promise<void> {
  await tx.execute(sql`
    create schema if not exists drizzle;
    create table if not exists drizzle.__drizzle_migrations (id serial primary key, hash text not null, created_at bigint)`);
  for (const migration of allMigrations().slice((await listAppliedMigrations(tx)).length, count)) {
    for (const statement of migration.sql) await tx.execute(sql.raw(statement));
    await tx.execute(sql`
      insert into drizzle.__drizzle_migrations (hash, created_at) values (${migration.hash}, ${migration.folderMillis})`);
  }
}
