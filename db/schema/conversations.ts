import { bigint, boolean, index, jsonb, pgTable, text, uuid } from 'drizzle-orm/pg-core';
import { instant } from './columns.ts';

export type MessageStatus = 'answered' | 'refused' | 'smalltalk' | 'handoff' | 'confirm' | 'stopped' | 'failed';
export type AnswerMode = 'quote' | 'model' | 'curated';

/** A copy of the passage, so that a conversation opens what it cited after the document changes. */
export interface Source {
  documentId: string;
  source: string;
  title: string;
  revision: number;
  heading: string;
  page: number | null;
  url: string | null;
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

export const conversations = pgTable(
  'conversations',
  {
    id: uuid().primaryKey(),
    /** The host site's id for a signed-in customer. */
    customerId: text(),
    createdAt: instant().notNull(),
    updatedAt: instant().notNull(),
  },
  (table) => [index().on(table.updatedAt), index().on(table.customerId)],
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
    text: text().notNull(),
    /** A question carries its answer's status, so that either can be filtered alone. */
    status: text().$type<MessageStatus>().notNull(),
    mode: text().$type<AnswerMode>(),
    sources: jsonb().$type<Source[]>().notNull().default([]),
    citations: jsonb().$type<Citation[]>().notNull().default([]),
    related: jsonb().$type<Source[]>().notNull().default([]),
    /** What the answer was built from. For staff only. */
    record: jsonb().$type<object>(),
    helpful: boolean(),
    comment: text(),
    ratedAt: instant(),
    createdAt: instant().notNull(),
  },
  (table) => [index().on(table.conversationId, table.sequence)],
);
