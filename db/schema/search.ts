import { sql } from 'drizzle-orm';
import { bigint, boolean, index, integer, pgTable, primaryKey, real, text, uniqueIndex } from 'drizzle-orm/pg-core';
import { anySizeVector } from './columns.ts';

/** The text a chunk is found by, stored once per hash, so that unchanged text is never indexed twice. */
export const searchTexts = pgTable('search_texts', {
  id: bigint({ mode: 'number' }).primaryKey().generatedAlwaysAsIdentity(),
  hash: text().notNull().unique(),
  content: text().notNull(),
  /** This text's postings, which have no index by text: each term, and how often it stands. */
  terms: text().array().notNull(),
  frequencies: integer().array().notNull(),
  length: integer().notNull(),
});

/** Lower where a term counts for more in a text: BM25's order, for texts of a usual length. A query must repeat it exactly. */
export const DILUTION = sql`((length + 40) * 16 / frequency)`;

export const postings = pgTable(
  'postings',
  {
    term: text().notNull(),
    searchTextId: bigint({ mode: 'number' }).notNull(),
    frequency: integer().notNull(),
    /** Repeats the text's length, which saves BM25 a join per posting. */
    length: integer().notNull(),
  },
  (table) => [
    primaryKey({ columns: [table.term, table.searchTextId] }),
    // It holds every column, so that a term's best postings are read without visiting the table.
    index('postings_best_first_index').on(table.term, DILUTION, table.searchTextId, table.frequency, table.length),
  ],
);

export const terms = pgTable(
  'terms',
  {
    term: text().primaryKey(),
    /** A word as the documents write it, offered in place of a typo. */
    spelling: text().notNull(),
    textCount: integer().notNull(),
  },
  (table) => [index('terms_initial_index').on(sql`left(${table.term}, 1)`, sql`length(${table.term})`)],
);

/** One row. Writers of the keyword index lock it first, so they cannot deadlock on terms. */
export const keywordTotals = pgTable('keyword_totals', {
  id: boolean().primaryKey().default(true),
  textCount: bigint({ mode: 'number' }).notNull().default(0),
  totalLength: bigint({ mode: 'number' }).notNull().default(0),
});

export const embeddingModels = pgTable(
  'embedding_models',
  {
    id: integer().primaryKey().generatedAlwaysAsIdentity(),
    name: text().notNull().unique(),
    dimensions: integer().notNull(),
    unrelatedCosine: real().notNull(),
    relatedCosine: real().notNull(),
    queryPrefix: text().notNull(),
    passagePrefix: text().notNull(),
    active: boolean().notNull().default(false),
  },
  (table) => [
    uniqueIndex('one_active_embedding_model')
      .on(table.active)
      .where(sql`${table.active}`),
  ],
);

export const embeddings = pgTable(
  'embeddings',
  {
    searchTextId: bigint({ mode: 'number' })
      .notNull()
      .references(() => searchTexts.id, { onDelete: 'cascade' }),
    modelId: integer()
      .notNull()
      .references(() => embeddingModels.id, { onDelete: 'cascade' }),
    vector: anySizeVector().notNull(),
  },
  (table) => [primaryKey({ columns: [table.searchTextId, table.modelId] })],
);
