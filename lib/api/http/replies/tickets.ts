import { z } from 'zod';
import {
  CHANNELS,
  DELIVERY_STATES,
  DEPARTMENTS,
  PRIORITIES,
  TICKET_EVENTS,
  TICKET_STATES,
} from '../../../../db/schema/tickets.ts';
import { oneOf } from '../../../platform/index.ts';
import { citationReply, customerMessageReply, sourceReply } from './answers.ts';

/** What staff can change on a ticket, and filter by. */
export const ticketFields = z.object({
  state: oneOf(...TICKET_STATES),
  department: oneOf(...DEPARTMENTS),
  priority: oneOf(...PRIORITIES),
});

export const ticketReply = z
  .object({
    id: z.string(),
    number: z.int(),
    conversationId: z.string(),
    ...ticketFields.shape,
    email: z.string().nullable(),
    subject: z.string().describe('What the customer asked. Empty if they only asked for a person.'),
    notes: z.array(z.string()),
    urgent: z.boolean(),
    shortReason: z.string(),
    triagedBy: z.string().describe("`local`, `staff` or a chat model's name."),
    awaitsReply: z.boolean().describe('Whether the customer had the last word.'),
    createdAt: z.date(),
    updatedAt: z.date(),
    closedAt: z.date().nullable(),
  })
  .meta({ id: 'Ticket' });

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
  messages: z.array(customerMessageReply),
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
