import { randomUUID } from 'node:crypto';
import { expect } from 'vitest';
import { appendMessages, createConversation } from '../../db/queries/conversations.ts';
import { openTicket } from '../../lib/helpdesk/tickets/open.ts';
import { FALLBACK } from './app.ts';

export const EMAIL = 'customer@example.com';
export const CHARGED = 'I was charged twice for my order.';

export const say = (app, id, text, status, role = 'user') =>
  appendMessages(app.db, id, [{ id: randomUUID(), role, text, status }], app.now());

/** The id of a conversation in which this question was refused. */
export async function refusedConversation(app, question = CHARGED) {
  const id = randomUUID();
  await createConversation(app.db, { id }, app.now());
  await say(app, id, question, 'refused');
  await say(app, id, FALLBACK, 'refused', 'assistant');
  return id;
}

export async function ticketFor(app, question, more = { email: EMAIL }) {
  const conversationId = await refusedConversation(app, question);
  return { conversationId, id: (await openTicket(app, { conversationId, ...more })).ticketId };
}

export const failsWith = (work, code, words = '') =>
  expect(work).rejects.toMatchObject({ code, message: expect.stringContaining(words) });
