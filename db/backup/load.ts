import { inArray, type SQL, sql } from 'drizzle-orm';
import { type JobKind, jobs } from '../schema/jobs.ts';
import type { Database } from '../types.ts';
import type { Table } from './catalogue.ts';
import type { Piece } from './dump.ts';

export type Values = (string | null)[][];

const commas = (parts: SQL[]): SQL => sql.join(parts, sql`, `);
const named = ({ name }: { name: string }): SQL => sql`${sql.identifier(name)}`;

/**
 * Runs `load` on emptied tables with no foreign key, trigger or plain index, and then puts those back, which checks
 * every reference. So rows can come in any order, and it takes only the tables' owner, not a superuser.
 */
export async function withBareTables(tx: Database, tables: Table[], load: () => Promise<void>): Promise<void> {
  const { rows } = await tx.execute<{ remove: string; restore: string }>(sql`
    with loaded as (select quote_ident(name)::regclass as id from unnest(${sql.param(tables.map(({ name }) => name))}::text[]) name)
    select 1 as turn, format('drop index %s', indexrelid::regclass) as remove, pg_get_indexdef(indexrelid) as restore
    from pg_index join loaded on id = indrelid where not exists (select from pg_constraint where conindid = indexrelid)
    union all
    select 2, format('alter table %s drop constraint %I', id, conname),
      format('alter table %s add constraint %I %s', id, conname, pg_get_constraintdef(oid))
    from pg_constraint join loaded on id = conrelid where contype = 'f'
    union all
    select 3, format('alter table %s disable trigger %I', id, tgname), format('alter table %s enable trigger %I', id, tgname)
    from pg_trigger join loaded on id = tgrelid where not tgisinternal and tgenabled = 'O'
    order by turn`);
  for (const { remove } of rows) await tx.execute(sql.raw(remove));
  await tx.execute(sql`truncate ${commas(tables.map(named))}`);
  await load();
  // Workers would share this memory, and a container gives Postgres only 64 MB to share.
  await tx.execute(sql`set local maintenance_work_mem = '512MB'; set local max_parallel_maintenance_workers = 0`);
  for (const { restore } of rows) await tx.execute(sql.raw(restore));
}

/** `values` has an array for each of the table's columns. `pieces` are the large values of a single row. */
export async function insertBatch(tx: Database, table: Table, values: Values, pieces: Piece[]): Promise<void> {
  const piecesOf = Map.groupBy(pieces, ({ column }) => column);
  const selected = table.columns.map((column) => {
    const parts = piecesOf.get(column.name)?.map(({ piece }) => piece);
    if (!parts) return sql`${named(column)}::${sql.raw(column.type)}`;
    return column.type === 'bytea'
      ? sql`${Buffer.concat(parts.map((part) => Buffer.from(part, 'base64')))}::bytea`
      : sql`${parts.join('')}::text`;
  });
  const names = commas(table.columns.map(named));
  await tx.execute(sql`
    insert into ${named(table)} (${names}) overriding system value select ${commas(selected)}
    from unnest(${commas(values.map((column) => sql`${sql.param(column)}::text[]`))}) as given (${names})`);
}

export async function setSequence(tx: Database, name: string, last: string): Promise<void> {
  await tx.execute(sql`select setval(quote_ident(${name})::regclass, ${last}::bigint)`);
}

/** Gives the planner its statistics, and lets an index answer without its table. */
export async function vacuumTables(db: Database, tables: Table[]): Promise<void> {
  await db.execute(sql`vacuum analyze ${commas(tables.map(named))}`);
}

/** Oldest first. */
export function listOpenJobs(db: Database): Promise<{ id: string; kind: JobKind }[]> {
  const isOpen = inArray(jobs.state, ['queued', 'running']);
  return db.select({ id: jobs.id, kind: jobs.kind }).from(jobs).where(isOpen).orderBy(jobs.createdAt, jobs.id);
}
