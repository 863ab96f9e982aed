import { z } from 'zod';
import {
  CHANNELS,
  DELIVERY_STATES,
  DEPARTMENTS,
  PRIORITIES,
  TICKET_EVENTS,
  TICKET_STATES,
} from '../../../../db/schema/tickets.ts';
import { MAX_DEPARTMENT_NAME_LENGTH, MAX_REPLY_LENGTH, MAX_SAVED_REPLY_TITLE_LENGTH } from '../../../common/index.ts';
import { label, oneOf } from '../../../platform/index.ts';
import { citationReply, customerMessageReply, sourceReply } from './answers.ts';

/** What staff can change on a ticket, and filter by. */
export const ticketFields = z.object({
  state: oneOf(...TICKET_STATES),
  department: oneOf(...DEPARTMENTS),
  priority: oneOf(...PRIORITIES),
  departmentId: label(36).describe("A value of `department`, or the id of one of the company's own departments."),
});

export const assigneeReply = z.object({ id: z.string(), name: z.string() }).meta({ id: 'Assignee' });

export const departmentFields = z.object({ name: label(MAX_DEPARTMENT_NAME_LENGTH) });

export const departmentReply = z
  .object({
    id: z.string(),
    name: z.string(),
    standard: z.boolean().describe('Whether it is one of the four that triage sorts into.'),
  })
  .meta({ id: 'Department' });

export const savedReplyFields = z.object({ title: label(MAX_SAVED_REPLY_TITLE_LENGTH), text: label(MAX_REPLY_LENGTH) });

export const savedReplyReply = z
  .object({ id: z.string(), title: z.string(), text: z.string() })
  .meta({ id: 'SavedReply' });

export const privateNoteReply = z
  .object({
    id: z.string(),
    authorId: z.string().nullable().describe('Null for a key, and once the member is removed.'),
    authorName: z.string(),
    text: z.string(),
    createdAt: z.date(),
  })
  .meta({ id: 'PrivateNote' });

export const viewersReply = z
  .array(z.object({ name: z.string(), typing: z.boolean() }))
  .describe('Who else has the ticket open.');

export const ticketReply = z
  .object({
    id: z.string(),
    number: z.int(),
    conversationId: z.string(),
    ...ticketFields.shape,
    departmentName: z.string(),
    assignee: assigneeReply.nullable(),
    email: z.string().nullable(),
    subject: z.string().describe('What the customer asked. Empty if they only asked for a person.'),
    notes: z.array(z.string()).describe('What the customer wrote when asking for a person.'),
    urgent: z.boolean(),
    shortReason: z.string(),
    triagedBy: z.string().describe("`local`, `staff` or a chat model's name."),
    awaitsReply: z.boolean().describe('Whether the customer had the last word.'),
    createdAt: z.date(),
    updatedAt: z.date(),
    closedAt: z.date().nullable(),
  })
  .meta({ id: 'Ticket' });

export const listedTicketReply = ticketReply.extend({
  lastMessage: customerMessageReply
    .pick({ role: true, authorName: true, text: true, createdAt: true })
    .nullable()
    .describe('The first 200 characters of what the customer or an agent last wrote.'),
  viewers: viewersReply,
});

const deliveryReply = z.object({
  id: z.string(),
  messageId: z.string().nullable(),
  event: z.enum(TICKET_EVENTS),
  channel: z.enum(CHANNELS),
  state: z.enum(DELIVERY_STATES),
  attempts: z.int(),
  nextAttemptAt: z.date().nullable(),
  lastError: z.string().nullable(),
  createdAt: z.date(),
  sentAt: z.date().nullable(),
});

export const ticketDetailReply = ticketReply.extend({
  customerId: z.string().nullable().describe("The host site's id for a signed-in customer."),
  messages: z.array(customerMessageReply),
  privateNotes: z.array(privateNoteReply),
  deliveries: z.array(deliveryReply),
  repliesByEmail: z.boolean().describe('Whether a reply is also emailed to the customer.'),
});

export const replyDraftReply = z
  .object({
    reply: z.string(),
    question: z.string().describe('What the reply answers.'),
    covered: z.boolean().describe('Whether the documents answer it.'),
    sources: z.array(sourceReply.extend({ visibility: z.enum(['public', 'internal']), internal: z.boolean() })),
    citations: z.array(citationReply),
  })
  .meta({ id: 'ReplyDraft' });

export const channel = oneOf(...CHANNELS);
