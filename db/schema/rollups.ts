import { date, index, numeric, pgTable, primaryKey, text, uuid } from 'drizzle-orm/pg-core';
import { tickets } from './tickets.ts';

/** Keys are a status, `helpful` or `unhelpful`, a histogram bucket, `input` or `output`, or a document's id. */
export type Measure = 'status' | 'rating' | 'latency' | 'tokens' | 'cost' | 'handoffs' | 'citations';

/** Sums by day of the company's time zone. They hold nothing of a customer's, so they outlive erasure. */
export const rollups = pgTable(
  'rollups',
  {
    measure: text().$type<Measure>().notNull(),
    day: date().notNull(),
    key: text().notNull(),
    total: numeric({ mode: 'number' }).notNull(),
  },
  (table) => [primaryKey({ columns: [table.measure, table.day, table.key] }), index().on(table.key)],
);

/** The tickets that the rollups hold. */
export const countedTickets = pgTable('counted_tickets', {
  ticketId: uuid()
    .primaryKey()
    .references(() => tickets.id, { onDelete: 'cascade' }),
});
