import { fileURLToPath } from 'node:url';
import { drizzle } from 'drizzle-orm/node-postgres';
import { migrate as runMigrations } from 'drizzle-orm/node-postgres/migrator';
import pg from 'pg';
import { startEmbeddedPostgres } from './embedded/start.ts';
import { databaseOn } from './transactions.ts';
import type { Database } from './types.ts';

export interface Connection {
  db: Database;
  /** For libraries that bring their own SQL. A text of several statements gives the rows of all. */
  query(text: string, values?: unknown[]): Promise<{ rows: unknown[] }>;
  close(): Promise<void>;
}

export type DatabaseLocation = { url: string; poolSize?: number } | { folder: string };

export const MIGRATIONS = fileURLToPath(new URL('./migrations', import.meta.url));
export const MIGRATION_LOCK = 7_010_001;

/** Connects and migrates. `onIdleError` hears of connections that the server drops between queries. */
export async function openDatabase(
  location: DatabaseLocation,
  onIdleError: (error: Error) => void,
  { migrate = true }: { migrate?: boolean } = {},
): Promise<Connection> {
  const embedded = 'folder' in location ? await startEmbeddedPostgres(location.folder) : undefined;
  const pool = new pg.Pool('url' in location ? serverPool(location.url, location.poolSize) : embedded?.poolConfig);
  pool.on('error', onIdleError);
  // A connection lost inside a transaction also fails its query, which is where it is handled.
  pool.on('connect', (client) => client.on('error', () => {}));
  const close = async (): Promise<void> => {
    await pool.end();
    await embedded?.stop();
  };
  try {
    await (migrate ? migrateOnce(pool) : pool.query('select 1'));
  } catch (error) {
    await close();
    throw error;
  }
  const query: Connection['query'] = async (text, values) => ({
    rows: [await pool.query(text, values)].flat().flatMap(({ rows }) => rows),
  });
  return { db: databaseOn(pool), query, close };
}

/** One named connection stays open, by which a restore can tell that Footnote is running. */
function serverPool(connectionString: string, max?: number): pg.PoolConfig {
  return { connectionString, max, min: 1, application_name: 'footnote', connectionTimeoutMillis: 10_000 };
}

/** The lock makes processes that start together take turns. */
async function migrateOnce(pool: pg.Pool): Promise<void> {
  const client = await pool.connect();
  try {
    await client.query('select pg_advisory_lock($1)', [MIGRATION_LOCK]);
    await runMigrations(drizzle(client), { migrationsFolder: MIGRATIONS });
    await client.query('select pg_advisory_unlock($1)', [MIGRATION_LOCK]);
  } finally {
    client.release();
  }
}
