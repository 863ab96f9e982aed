import { type SQL, sql } from 'drizzle-orm';
import { bigint, boolean, date, index, jsonb, pgTable, text, uuid } from 'drizzle-orm/pg-core';
import { instant } from './columns.ts';

export type MessageStatus = 'answered' | 'refused' | 'smalltalk' | 'handoff' | 'confirm' | 'stopped' | 'failed';
export type AnswerMode = 'quote' | 'model' | 'curated';

/** Why a customer found an answer unhelpful. */
export const FEEDBACK_REASONS = ['wrong', 'unrelated', 'incomplete', 'unclear'] as const;
export type FeedbackReason = (typeof FEEDBACK_REASONS)[number];

/** A copy of the passage, so that a conversation opens what it cited after the document changes. */
export interface Source {
  documentId: string;
  source: string;
  title: string;
  revision: number;
  heading: string;
  page: number | null;
  url: string | null;
  /** A BCP 47 tag, where the document's language is known. */
  language?: string;
  text: string;
}

export interface Citation {
  /** A range of the answer. */
  start: number;
  end: number;
  /** An index into the answer's sources. */
  source: number;
  /** The range of that source's text which supports it. */
  passageStart: number;
  passageEnd: number;
}

/** One of the products or plans that an answer depends on, and the question that asks about it alone. */
export interface Choice {
  label: string;
  question: string;
}

const PUNCTUATION = sql.raw(
  String.raw`'[\u0021-\u002f\u003a-\u0040\u005b-\u0060\u007b-\u00bf\u2000-\u206f\u3000-\u3004\u3008-\u303f]'`,
);
const UNSPACED_LETTER = sql.raw(String.raw`'([\u0e00-\u0e7f\u3040-\u30ff\u3400-\u9fff\uac00-\ud7af])'`);

/** Parts a text at punctuation, and makes each letter of a script without spaces a word, to be found as a phrase. */
export const spacedOut = (value: SQL): SQL =>
  sql`regexp_replace(regexp_replace(normalize(${value}, nfkc), ${PUNCTUATION}, ' ', 'g'), ${UNSPACED_LETTER}, ' \\1 ', 'g')`;

/** A query must repeat these two exactly to use their indexes. */
export const MESSAGE_WORDS = sql`to_tsvector('simple', ${spacedOut(sql`text`)})`;
export const UNCOUNTED = sql`role = 'assistant' and (counted_on is null or helpful is distinct from counted_helpful)`;

export const conversations = pgTable(
  'conversations',
  {
    id: uuid().primaryKey(),
    /** The host site's id for a signed-in customer. */
    customerId: text(),
    /** The language that the customer last wrote, as a BCP 47 tag. */
    language: text(),
    createdAt: instant().notNull(),
    updatedAt: instant().notNull(),
  },
  (table) => [
    index().on(table.updatedAt),
    index().on(table.customerId),
    index().on(table.createdAt, table.id),
    index().on(table.language, table.createdAt, table.id),
  ],
);

export const messages = pgTable(
  'messages',
  {
    id: uuid().primaryKey(),
    sequence: bigint({ mode: 'number' }).notNull().generatedAlwaysAsIdentity(),
    conversationId: uuid()
      .notNull()
      .references(() => conversations.id, { onDelete: 'cascade' }),
    /** `agent` is a member of staff replying to a ticket. */
    role: text().$type<'user' | 'assistant' | 'agent'>().notNull(),
    /** The name that an agent's reply is shown under, to the customer too. Null for a program's reply. */
    authorName: text(),
    text: text().notNull(),
    /** A question carries its answer's status, so that either can be filtered alone. */
    status: text().$type<MessageStatus>().notNull(),
    mode: text().$type<AnswerMode>(),
    sources: jsonb().$type<Source[]>().notNull().default([]),
    citations: jsonb().$type<Citation[]>().notNull().default([]),
    related: jsonb().$type<Source[]>().notNull().default([]),
    choices: jsonb().$type<Choice[]>(),
    /** What the answer was built from. For staff only. */
    record: jsonb().$type<object>(),
    /** The language that the customer was taken to write in this exchange. */
    language: text(),
    helpful: boolean(),
    reason: text().$type<FeedbackReason>(),
    comment: text(),
    ratedAt: instant(),
    /** The day that the rollups hold this answer under, and the rating that they hold for it. */
    countedOn: date(),
    countedHelpful: boolean(),
    createdAt: instant().notNull(),
  },
  (table) => [
    index().on(table.conversationId, table.sequence),
    index().on(table.status),
    index()
      .on(table.helpful)
      .where(sql`helpful is not null`),
    index('messages_uncounted_index').on(table.sequence).where(UNCOUNTED),
    index('messages_words_index').using('gin', MESSAGE_WORDS),
  ],
);
