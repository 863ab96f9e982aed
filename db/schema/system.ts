import { index, integer, jsonb, pgTable, text } from 'drizzle-orm/pg-core';
import { instant } from './columns.ts';

export const settings = pgTable('settings', {
  key: text().primaryKey(),
  value: jsonb().notNull(),
});

export const rateLimits = pgTable(
  'rate_limits',
  {
    key: text().primaryKey(),
    count: integer().notNull(),
    resetsAt: instant().notNull(),
  },
  (table) => [index().on(table.resetsAt)],
);

/** Staff's wordings of the answer prompt. The newest is in use. */
export const promptVersions = pgTable('prompt_versions', {
  version: integer().primaryKey().generatedAlwaysAsIdentity(),
  /** Null goes back to the shipped prompt, whatever a later release makes it. */
  text: text(),
  author: text().notNull(),
  createdAt: instant().notNull(),
});
