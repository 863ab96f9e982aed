import { sql } from 'drizzle-orm';
import { bigint, boolean, index, integer, pgTable, text, uniqueIndex, uuid } from 'drizzle-orm/pg-core';
import { instant } from './columns.ts';
import { conversations, messages } from './conversations.ts';

export const TICKET_STATES = ['open', 'closed'] as const;
export const DEPARTMENTS = ['BILLING', 'TECHNICAL', 'SHIPPING', 'GENERAL'] as const;
export const PRIORITIES = ['LOW', 'MEDIUM', 'HIGH'] as const;
export const CHANNELS = ['email', 'webhook'] as const;
export const TICKET_EVENTS = ['ticket.opened', 'ticket.updated', 'ticket.message', 'ticket.replied'] as const;
export const DELIVERY_STATES = ['pending', 'sent', 'failed'] as const;

export type Channel = (typeof CHANNELS)[number];
export type TicketEvent = (typeof TICKET_EVENTS)[number];

export const tickets = pgTable(
  'tickets',
  {
    id: uuid().primaryKey().defaultRandom(),
    /** What people call it by. */
    number: bigint({ mode: 'number' }).notNull().generatedAlwaysAsIdentity().unique(),
    conversationId: uuid()
      .notNull()
      .references(() => conversations.id, { onDelete: 'cascade' }),
    state: text({ enum: TICKET_STATES }).notNull().default('open'),
    /** Never masked, since replies go to it. */
    email: text(),
    subject: text().notNull().default(''),
    notes: text().array().notNull().default([]),
    department: text({ enum: DEPARTMENTS }).notNull().default('GENERAL'),
    priority: text({ enum: PRIORITIES }).notNull().default('MEDIUM'),
    urgent: boolean().notNull().default(false),
    shortReason: text().notNull().default(''),
    /** `local`, `staff` or a chat model's name. */
    triagedBy: text().notNull().default('local'),
    /** Set until the worker has put the ticket to a chat model. */
    triageDue: boolean().notNull().default(false),
    /** Whether the customer had the last word. */
    awaitsReply: boolean().notNull().default(true),
    createdAt: instant().notNull(),
    updatedAt: instant().notNull(),
    closedAt: instant(),
  },
  (table) => [
    uniqueIndex('tickets_one_open_index')
      .on(table.conversationId)
      .where(sql`${table.state} <> 'closed'`),
    index().on(table.conversationId, table.number),
    index().on(table.state, table.number),
    index().on(table.createdAt),
    index().on(table.email),
    index('tickets_triage_due_index')
      .on(table.number)
      .where(sql`${table.triageDue}`),
  ],
);

/** The outbox. A row is written with the change that it reports, and holds no copy of the customer's words. */
export const deliveries = pgTable(
  'deliveries',
  {
    id: uuid().primaryKey().defaultRandom(),
    sequence: bigint({ mode: 'number' }).notNull().generatedAlwaysAsIdentity(),
    ticketId: uuid()
      .notNull()
      .references(() => tickets.id, { onDelete: 'cascade' }),
    messageId: uuid().references(() => messages.id, { onDelete: 'cascade' }),
    event: text({ enum: TICKET_EVENTS }).notNull(),
    channel: text({ enum: CHANNELS }).notNull(),
    state: text({ enum: DELIVERY_STATES }).notNull().default('pending'),
    attempts: integer().notNull().default(0),
    /** While an attempt is under way, when another process may take it over. */
    nextAttemptAt: instant(),
    lastError: text(),
    createdAt: instant().notNull(),
    sentAt: instant(),
  },
  (table) => [
    index().on(table.ticketId, table.sequence),
    index().on(table.messageId),
    index('deliveries_due_index')
      .on(table.channel, table.nextAttemptAt)
      .where(sql`${table.state} = 'pending'`),
  ],
);
