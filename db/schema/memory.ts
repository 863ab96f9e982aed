import { index, pgTable, text, uuid, vector } from 'drizzle-orm/pg-core';
import { instant } from './columns.ts';
import { conversations } from './conversations.ts';

/** What a signed-in customer has said of themselves, in their own words. */
export const customerFacts = pgTable(
  'customer_facts',
  {
    id: uuid().primaryKey().defaultRandom(),
    customerId: text().notNull(),
    conversationId: uuid()
      .notNull()
      .references(() => conversations.id, { onDelete: 'cascade' }),
    text: text().notNull(),
    vector: vector({ dimensions: 384 }).notNull(),
    createdAt: instant().notNull(),
  },
  (table) => [index().on(table.customerId), index().on(table.conversationId)],
);
