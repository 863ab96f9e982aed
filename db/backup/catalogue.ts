import { sql } from 'drizzle-orm';
import journal from '../migrations/meta/_journal.json' with { type: 'json' };
import type { Database } from '../types.ts';

export type Table = {
  name: string;
  /** Without those that Postgres computes. */
  columns: { name: string; type: string }[];
  pages: number;
  /** Whether any value is stored outside its row, so that a page says nothing of its rows' size. */
  hasLargeValues: boolean;
};

/** Drizzle knows a migration by the time at which it was written. */
export interface Migration {
  writtenAt: number;
  name: string;
}

export const KNOWN_MIGRATIONS: Migration[] = journal.entries.map(({ when, tag }) => ({ writtenAt: when, name: tag }));

export const areKnown = (migrations: Migration[]): boolean =>
  migrations.every(({ writtenAt }, position) => writtenAt === KNOWN_MIGRATIONS[position]?.writtenAt);

/** None in a database that Footnote has never opened. */
export async function listAppliedMigrations(db: Database): Promise<Migration[]> {
  const ledger = await db.execute(sql`select where to_regclass('drizzle.__drizzle_migrations') is not null`);
  if (ledger.rows.length === 0) return [];
  const { rows } = await db.execute<{ writtenAt: number }>(
    sql`select created_at::float as "writtenAt" from drizzle.__drizzle_migrations order by created_at`,
  );
  return rows.map(({ writtenAt }) => ({
    writtenAt,
    name: KNOWN_MIGRATIONS.find((known) => known.writtenAt === writtenAt)?.name ?? 'of a newer release',
  }));
}

/** From Postgres's own catalogue, so that a table added later cannot be forgotten. */
export async function listTables(db: Database): Promise<Table[]> {
  const { rows } = await db.execute<Table>(sql`
    select relname as name,
      (select json_agg(json_build_object('name', attname, 'type', format_type(atttypid, atttypmod)) order by attnum)
       from pg_attribute where attrelid = c.oid and attnum > 0 and not attisdropped and attgenerated = '') as columns,
      (pg_relation_size(oid) / current_setting('block_size')::int)::float as pages,
      coalesce(pg_relation_size(nullif(reltoastrelid, 0)), 0) > 0 as "hasLargeValues"
    from pg_class c
    where relkind = 'r' and relnamespace = (select oid from pg_namespace where nspname = current_schema())
      and has_table_privilege(oid, 'select')
      and not exists (select from pg_depend where classid = 'pg_class'::regclass and objid = c.oid and deptype = 'e')
    order by relname`);
  return rows;
}

/** The last number that each sequence gave, or null. */
export async function listSequences(db: Database): Promise<Record<string, string | null>> {
  const { rows } = await db.execute<{ name: string; last: string | null }>(
    sql`select sequencename as name, last_value::text as last from pg_sequences where schemaname = current_schema()`,
  );
  return Object.fromEntries(rows.map(({ name, last }) => [name, last]));
}

/** For one transaction: values go to text and back exactly, whatever the server's settings, and with no time limit. */
export const EXACT_AND_PATIENT = sql`
  set local extra_float_digits = 3; set local datestyle = 'ISO'; set local intervalstyle = 'postgres';
  set local timezone = 'UTC'; set local bytea_output = 'hex'; set local jit = off;
  set local statement_timeout = 0; set local idle_in_transaction_session_timeout = 0`;
