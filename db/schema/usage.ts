import { bigint, date, integer, numeric, pgTable, primaryKey, text } from 'drizzle-orm/pg-core';

/** What each chat model was used for on each day of the company's time zone. */
export const modelUsage = pgTable(
  'model_usage',
  {
    day: date().notNull(),
    model: text().notNull(),
    calls: integer().notNull(),
    inputTokens: bigint({ mode: 'number' }).notNull(),
    outputTokens: bigint({ mode: 'number' }).notNull(),
    /** In US dollars. Null while the model has no price. */
    cost: numeric({ mode: 'number', precision: 20, scale: 10 }),
  },
  (table) => [primaryKey({ columns: [table.day, table.model] })],
);
