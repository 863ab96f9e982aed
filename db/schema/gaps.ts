import { sql } from 'drizzle-orm';
import { type AnyPgColumn, boolean, index, pgTable, primaryKey, text, unique, uuid, vector } from 'drizzle-orm/pg-core';
import { instant } from './columns.ts';
import { messages } from './conversations.ts';
import { documents } from './documents.ts';

const questionVector = () => vector({ dimensions: 384 });

/** A question that staff have said a passage answers. It holds for any revision of the document with that passage. */
export const taughtQuestions = pgTable(
  'taught_questions',
  {
    id: uuid().primaryKey().defaultRandom(),
    question: text().notNull(),
    wordingKey: text().notNull(),
    vector: questionVector().notNull(),
    documentId: uuid()
      .notNull()
      .references(() => documents.id, { onDelete: 'cascade' }),
    /** The passage as it stood. Its headings count, since the same words under another are about something else. */
    headingPath: text().array().notNull(),
    text: text().notNull(),
    /** Of those two, which can be too long for an index. */
    passageHash: text().notNull(),
    taughtAt: instant().notNull(),
  },
  (table) => [unique('taught_questions_once').on(table.documentId, table.passageHash, table.wordingKey)],
);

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
    /** So does undoing what was taught. */
    taughtBy: uuid().references(() => taughtQuestions.id, { onDelete: 'set null' }),
    dismissed: boolean().notNull().default(false),
  },
  (table) => [
    index().on(table.gapId),
    index().on(table.wordingKey),
    index().on(table.sameAs),
    index().on(table.answeredBy),
    index().on(table.taughtBy),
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
