import { randomUUID } from 'node:crypto';
import { appendMessages, findConversation } from '../../../db/queries/conversations.ts';
import {
  countAgentMessages,
  findLatestTicket,
  lockConversation,
  saveTriage,
  type Ticket,
  updateTicket,
} from '../../../db/queries/tickets.ts';
import type { Database } from '../../../db/types.ts';
import { assertConversation } from '../../answer/index.ts';
import { FootnoteError } from '../../common/index.ts';
import { repliesIn } from '../../language/index.ts';
import type { ModelsContext } from '../../models/index.ts';
import { masked } from '../../platform/index.ts';
import { customerWords, subjectOf } from './customer-words.ts';
import { findOpenTicket, type Handoff, openTicket } from './open.ts';
import { loadOutlets, queueDeliveries } from './outbox.ts';
import { firstTriage } from './triage.ts';

export interface HandoffState {
  ticket: (Pick<Ticket, 'id' | 'state'> & { hasEmail: boolean }) | null;
  replies: number;
}

/** The customer takes the offer of a person, and is told so in the conversation. */
export async function requestHandoff(app: ModelsContext, handoff: Handoff): Promise<{ ticketId: string }> {
  await assertConversation(app, handoff.conversationId);
  const say = repliesIn((await findConversation(app.db, handoff.conversationId))?.language ?? undefined);
  const { ticketId } = await openTicket(app, { ...handoff, announcement: `${say.handedOver} ${say.replyComesHere}` });
  return { ticketId };
}

/** Whether an agent's reply is also sent by email, and so whether the chat may say so. */
export async function emailsCustomers(app: ModelsContext): Promise<boolean> {
  return (await loadOutlets(app)).emailsCustomers;
}

export async function getHandoffState(app: ModelsContext, conversationId: string): Promise<HandoffState> {
  await assertConversation(app, conversationId);
  const ticket = await findLatestTicket(app.db, conversationId);
  if (!ticket) return { ticket: null, replies: 0 };
  return {
    ticket: { id: ticket.id, state: ticket.state, hasEmail: ticket.email !== null },
    replies: await countAgentMessages(app.db, conversationId),
  };
}

async function requireOpenTicket(db: Database, conversationId: string): Promise<Ticket> {
  const ticket = await findOpenTicket(db, conversationId);
  if (ticket) return ticket;
  throw new FootnoteError('conflict', 'This conversation has no open ticket. Ask for a person to open one.');
}

export async function writeToTeam(app: ModelsContext, conversationId: string, given: string): Promise<void> {
  await assertConversation(app, conversationId);
  const earlier = await customerWords(app.db, await requireOpenTicket(app.db, conversationId));
  const message = { id: randomUUID(), role: 'user', text: await masked(app, given), status: 'handoff' } as const;
  const said = [...earlier, { ...message, repliedTo: false }];
  const triage = await firstTriage(app, said);
  const outlets = await loadOutlets(app);

  await app.db.transaction(async (tx) => {
    await lockConversation(tx, conversationId);
    const { id, subject } = await requireOpenTicket(tx, conversationId);
    const now = app.now();
    await appendMessages(tx, conversationId, [message], now);
    const changes = { subject: subject || subjectOf(said), awaitsReply: true, updatedAt: now };
    const ticket = await updateTicket(tx, id, changes);
    await saveTriage(tx, id, triage);
    await queueDeliveries(tx, outlets, { ticket, event: 'ticket.message', messageId: message.id, now });
  });
}
