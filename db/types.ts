import type { NodePgQueryResultHKT } from 'drizzle-orm/node-postgres';
import type { PgDatabase } from 'drizzle-orm/pg-core';

/**
 * The pool or a transaction on it. The embedded database has one connection, so code inside a
 * transaction must use that transaction: a query on the pool would wait for ever.
 */
export type Database = PgDatabase<NodePgQueryResultHKT>;
