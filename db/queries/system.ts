import { eq, lt, sql } from 'drizzle-orm';
import { rateLimits } from '../schema/system.ts';
import type { Database } from '../types.ts';

/** Counts one request in the key's window, which opens with its first request. */
export async function countRequest(
  db: Database,
  key: string,
  now: Date,
  windowMs: number,
): Promise<{ count: number; resetsAt: Date }> {
  const resetsAt = new Date(now.getTime() + windowMs);
  const expired = sql`${rateLimits.resetsAt} <= ${now}`;
  const [row] = await db
    .insert(rateLimits)
    .values({ key, count: 1, resetsAt })
    .onConflictDoUpdate({
      target: rateLimits.key,
      set: {
        count: sql`case when ${expired} then 1 else ${rateLimits.count} + 1 end`,
        resetsAt: sql`case when ${expired} then ${resetsAt} else ${rateLimits.resetsAt} end`,
      },
    })
    .returning();
  return row!;
}

export async function uncountRequest(db: Database, key: string): Promise<void> {
  await db
    .update(rateLimits)
    .set({ count: sql`greatest(${rateLimits.count} - 1, 0)` })
    .where(eq(rateLimits.key, key));
}

export async function forgetExpiredRequests(db: Database, now: Date): Promise<void> {
  await db.delete(rateLimits).where(lt(rateLimits.resetsAt, now));
}

export async function ping(db: Database): Promise<void> {
  await db.execute(sql`select 1`);
}

export async function pgvectorVersion(db: Database): Promise<string> {
  const { rows } = await db.execute<{ extversion: string }>(
    sql`select extversion from pg_extension where extname = 'vector'`,
  );
  return rows[0]?.extversion ?? '0';
}

/** Does autovacuum's work, which PGlite lacks, for tables where a fifth of the rows have changed. */
export async function vacuumChangedTables(db: Database): Promise<void> {
  const { rows } = await db.execute<{ schema: string; name: string }>(sql`
    select relnamespace::regnamespace::text as schema, relname as name from pg_class
    where relkind = 'r' and relnamespace::regnamespace::text in (current_schema(), 'pgboss')
      and (pg_relation_size(oid) / 8192 > relpages * 1.2 + 8
        or pg_stat_get_dead_tuples(oid) > greatest(reltuples, 0) * 0.2 + 500)`);
  for (const { schema, name } of rows) {
    await db.execute(sql`vacuum analyze ${sql.identifier(schema)}.${sql.identifier(name)}`);
  }
}
