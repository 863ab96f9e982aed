import { bigint, boolean, index, integer, jsonb, pgTable, primaryKey, text, uuid } from 'drizzle-orm/pg-core';
import { bytea, instant } from './columns.ts';
import { tickets } from './tickets.ts';

export const SEVERITIES = ['CRITICAL', 'WARNING', 'INFO'] as const;

export type Severity = (typeof SEVERITIES)[number];

export interface PatternMatch {
  patternId: string;
  name: string;
  description: string;
  severity: Severity;
  /** The cosine of the nearest pair of pieces. */
  score: number;
  /** Whether it is near enough to show to someone when no chat model has judged it. */
  close: boolean;
}

export const patterns = pgTable('patterns', {
  id: uuid().primaryKey().defaultRandom(),
  sequence: bigint({ mode: 'number' }).notNull().generatedAlwaysAsIdentity(),
  name: text().notNull(),
  description: text().notNull(),
  category: text().notNull(),
  severity: text({ enum: SEVERITIES }).notNull(),
  language: text(),
  badExample: text(),
  goodExample: text(),
  /** The local model's vectors, end to end as 32-bit floats: of what is wrong, and of what is right. */
  badVectors: bytea().notNull(),
  goodVectors: bytea().notNull(),
  createdAt: instant().notNull(),
  updatedAt: instant().notNull(),
});

export const reviews = pgTable(
  'reviews',
  {
    id: uuid().primaryKey().defaultRandom(),
    ticketId: uuid().references(() => tickets.id, { onDelete: 'cascade' }),
    text: text().notNull(),
    language: text(),
    matches: jsonb().$type<PatternMatch[]>().notNull(),
    /** False when no chat model answered, which is not the same as finding nothing. */
    judged: boolean().notNull(),
    createdAt: instant().notNull(),
  },
  (table) => [index().on(table.ticketId), index().on(table.createdAt)],
);

/** Each keeps a copy of its pattern's labels, so that the trends outlive the pattern. */
export const findings = pgTable(
  'findings',
  {
    reviewId: uuid()
      .notNull()
      .references(() => reviews.id, { onDelete: 'cascade' }),
    position: integer().notNull(),
    patternId: uuid().notNull(),
    name: text().notNull(),
    category: text().notNull(),
    severity: text({ enum: SEVERITIES }).notNull(),
    quote: text(),
    explanation: text().notNull(),
    suggestion: text().notNull(),
  },
  (table) => [primaryKey({ columns: [table.reviewId, table.position] })],
);
