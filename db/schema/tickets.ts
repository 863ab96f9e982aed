import { sql } from 'drizzle-orm';
import {
  bigint,
  boolean,
  customType,
  index,
  integer,
  pgTable,
  primaryKey,
  text,
  uniqueIndex,
  uuid,
} from 'drizzle-orm/pg-core';
import { members } from './access.ts';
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

/** A query must repeat this exactly to use its index. */
export const WAITING = sql`state = 'open' and awaits_reply`;

/** One that staff added, under a UUID, or their name for one of `DEPARTMENTS`, under that value. */
export const departments = pgTable('departments', { id: text().primaryKey(), name: text().notNull() }, (table) => [
  uniqueIndex('departments_name_index').on(sql`lower(${table.name})`),
]);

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
    /** The customer's own. Staff's are in `staff_notes`. */
    notes: text().array().notNull().default([]),
    department: text({ enum: DEPARTMENTS }).notNull().default('GENERAL'),
    /** Set while it is in a department that staff added. `department` keeps one of the values that programs know. */
    ownDepartmentId: text().references(() => departments.id, { onDelete: 'set null' }),
    assigneeId: uuid().references(() => members.id, { onDelete: 'set null' }),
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
    index('tickets_waiting_index').on(table.number, table.assigneeId).where(WAITING),
    index('tickets_assigned_index')
      .on(table.assigneeId, table.state, table.number)
      .where(sql`assignee_id is not null`),
    index('tickets_unassigned_index')
      .on(table.state, table.number)
      .where(sql`assignee_id is null`),
    index('tickets_own_department_index')
      .on(table.ownDepartmentId, table.number)
      .where(sql`own_department_id is not null`),
  ],
);

const ofTicket = () =>
  uuid()
    .notNull()
    .references(() => tickets.id, { onDelete: 'cascade' });

const tsvector = customType<{ data: string }>({ dataType: () => 'tsvector' });

/** All that a ticket is found by. Triggers keep it, so that no way of writing to a ticket can forget to. */
export const ticketWords = pgTable(
  'ticket_words',
  { ticketId: ofTicket().primaryKey(), words: tsvector().notNull() },
  (table) => [index().using('gin', table.words)],
);

/** Apart from `messages` and `tickets`, so that nothing which reads those for a customer can come upon one. */
export const staffNotes = pgTable(
  'staff_notes',
  {
    id: uuid().primaryKey().defaultRandom(),
    ticketId: ofTicket(),
    authorId: uuid().references(() => members.id, { onDelete: 'set null' }),
    authorName: text().notNull(),
    text: text().notNull(),
    createdAt: instant().notNull(),
  },
  (table) => [index().on(table.ticketId, table.createdAt), index().on(table.authorId)],
);

/** Who has a ticket open. Their console renews the row every few seconds. */
export const ticketViewers = pgTable(
  'ticket_viewers',
  {
    ticketId: ofTicket(),
    /** A member's id, or a key's name. */
    viewer: text().notNull(),
    name: text().notNull(),
    typing: boolean().notNull(),
    seenAt: instant().notNull(),
  },
  (table) => [primaryKey({ columns: [table.ticketId, table.viewer] })],
);

export const savedReplies = pgTable(
  'saved_replies',
  { id: uuid().primaryKey().defaultRandom(), title: text().notNull(), text: text().notNull() },
  (table) => [uniqueIndex('saved_replies_title_index').on(sql`lower(${table.title})`)],
);

/** The outbox. A row is written with the change that it reports, and holds no copy of the customer's words. */
export const deliveries = pgTable(
  'deliveries',
  {
    id: uuid().primaryKey().defaultRandom(),
    sequence: bigint({ mode: 'number' }).notNull().generatedAlwaysAsIdentity(),
    ticketId: ofTicket(),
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
