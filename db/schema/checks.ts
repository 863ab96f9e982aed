import { boolean, pgTable, text, uuid } from 'drizzle-orm/pg-core';
import { instant } from './columns.ts';

/** A question with what its answer must be like. */
export const checks = pgTable('checks', {
  id: uuid().primaryKey().defaultRandom(),
  question: text().notNull(),
  /** Phrases that the answer must hold. */
  expect: text().array().notNull(),
  refuse: boolean().notNull(),
  createdAt: instant().notNull(),
});
