import { drizzle } from 'drizzle-orm/node-postgres';
import type pg from 'pg';
import type { Database } from './types.ts';

const OPTIONS = { casing: 'snake_case' } as const;

/**
 * Drizzle over a pool, with transactions that survive a lost connection. Its own keep the connection
 * for ever when `begin` fails, and report a failed `rollback` in place of the error that caused it.
 */
export function databaseOn(pool: pg.Pool): Database {
  const db: Database = drizzle(pool, OPTIONS);
  db.transaction = async (work, config) => {
    const client = await pool.connect();
    let cause: unknown;
    try {
      return await drizzle(client, OPTIONS).transaction(
        (tx) => work(tx).catch((error) => Promise.reject((cause = error))),
        config,
      );
    } catch (error) {
      throw cause ?? error;
    } finally {
      client.release();
    }
  };
  return db;
}
