import { bigint, index, pgTable, text, uuid } from 'drizzle-orm/pg-core';
import { instant } from './columns.ts';
import { messages } from './conversations.ts';

/** Points at a stored answer and holds no text, so erasing the conversation erases this too. */
export const reusableAnswers = pgTable(
  'reusable_answers',
  {
    /** A hash of everything that the answer depended on. */
    key: text().primaryKey(),
    messageId: uuid()
      .notNull()
      .references(() => messages.id, { onDelete: 'cascade' }),
    expiresAt: instant().notNull(),
  },
  (table) => [index().on(table.messageId), index().on(table.expiresAt)],
);

/**
 * Triggers keep the sum of `count` at the number of transactions that have changed a document or what was taught.
 * It is spread over a few rows so that writers never wait for each other.
 */
export const documentChanges = pgTable('document_changes', {
  id: uuid().primaryKey().defaultRandom(),
  count: bigint({ mode: 'number' }).notNull(),
});
