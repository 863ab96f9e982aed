import { sql } from 'drizzle-orm';
import { type AnyPgColumn, boolean, index, pgTable, primaryKey, text, uuid, vector } from 'drizzle-orm/pg-core';
import { instant } from './columns.ts';
import { messages } from './conversations.ts';
import { documents } from './documents.ts';

const questionVector = () => vector({ dimensions: 384 });

/** A question that was refused or thumbed down. A gap is only the id that such rows share, so it vanishes with them. */
export const gapQuestions = pgTable(
  'gap_questions',
  {
    /** The answer that it got. */
    messageId: uuid()
      .primaryKey()
      .references(() => messages.id, { onDelete: 'cascade' }),
    conversationId: uuid().notNull(),
    text: text().notNull(),
    /** The same for questions that differ only in case, spacing or final punctuation. */
    wordingKey: text().notNull(),
    refused: boolean().notNull(),
    askedAt: instant().notNull(),
    gapId: uuid(),
    /** One row of each wording holds its vector, and the rest point at that row. A row with neither awaits grouping. */
    vector: questionVector(),
    sameAs: uuid().references((): AnyPgColumn => gapQuestions.messageId, { onDelete: 'set null' }),
    /** Deleting the curated answer opens the gap again. */
    answeredBy: uuid().references(() => documents.id, { onDelete: 'set null' }),
    dismissed: boolean().notNull().default(false),
  },
  (table) => [
    index().on(table.gapId),
    index().on(table.wordingKey),
    index().on(table.sameAs),
    index().on(table.answeredBy),
    index('gap_questions_ungrouped_index')
      .on(table.askedAt)
      .where(sql`vector is null and same_as is null`),
    index('gap_questions_vector_index').using('hnsw', table.vector.op('vector_cosine_ops')),
  ],
);

/** The vector of each wording that any revision of a curated answer has had. */
export const curatedWordings = pgTable(
  'curated_wordings',
  {
    documentId: uuid()
      .notNull()
      .references(() => documents.id, { onDelete: 'cascade' }),
    /** MD5 of the exact text, which can be too long for an index. */
    textHash: text().notNull(),
    wordingKey: text().notNull(),
    vector: questionVector().notNull(),
  },
  (table) => [primaryKey({ columns: [table.documentId, table.textHash] })],
);
