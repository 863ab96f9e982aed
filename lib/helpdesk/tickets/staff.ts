import { randomUUID } from 'node:crypto';
import { appendMessages, listMessages } from '../../../db/queries/conversations.ts';
import { type Delivery, listDeliveries } from '../../../db/queries/deliveries.ts';
import {
  findLatestTicket,
  findTicket,
  listTickets,
  lockConversation,
  type Ticket,
  type TicketChanges,
  type TicketFilter,
  updateTicket,
} from '../../../db/queries/tickets.ts';
import type { Database } from '../../../db/types.ts';
import { FootnoteError } from '../../common/index.ts';
import type { Caller, PlatformContext } from '../../platform/index.ts';
import { type CustomerMessage, getOwnConversation } from '../conversations/conversations.ts';
import { loadOutlets, queueDeliveries } from './outbox.ts';
import { type ShownTicket, showTicket } from './shown.ts';

const RECENT_MESSAGES = 10;
/** The same words within this time are a second click, even if the customer has written in between. */
const SECOND_CLICK_MS = 10_000;

export interface TicketDetail extends ShownTicket {
  messages: CustomerMessage[];
  deliveries: Omit<Delivery, 'sequence' | 'ticketId'>[];
  repliesByEmail: boolean;
}

export async function requireTicket(db: Database, id: string): Promise<Ticket> {
  const ticket = await findTicket(db, id);
  if (ticket) return ticket;
  throw new FootnoteError('not_found', 'There is no such ticket. Its conversation may have been erased.');
}

export async function lockTicket(tx: Database, id: string): Promise<Ticket> {
  await lockConversation(tx, (await requireTicket(tx, id)).conversationId);
  return requireTicket(tx, id);
}

export async function getTicket(app: PlatformContext, id: string): Promise<TicketDetail> {
  const ticket = await requireTicket(app.db, id);
  const deliveries = await listDeliveries(app.db, id);
  return {
    ...showTicket(ticket),
    messages: (await getOwnConversation(app, ticket.conversationId)).messages,
    deliveries: deliveries.map(({ sequence: _sequence, ticketId: _ticketId, ...shown }) => shown),
    repliesByEmail: ticket.email !== null && (await loadOutlets(app)).emailsCustomers,
  };
}

export function changeTicket(
  app: PlatformContext,
  id: string,
  { state, department, priority }: Partial<Pick<Ticket, 'state' | 'department' | 'priority'>>,
): Promise<ShownTicket> {
  return app.db.transaction(async (tx) => {
    const ticket = await lockTicket(tx, id);
    const now = app.now();
    const changes: TicketChanges = { state, department, priority, updatedAt: now };
    if (state && state !== ticket.state) {
      const latest = (await findLatestTicket(tx, ticket.conversationId))!;
      if (latest.id !== id)
        throw new FootnoteError('conflict', `This conversation has a newer ticket, #${latest.number}. Use that one.`);
      changes.closedAt = state === 'closed' ? now : null;
    }
    if (department || priority) Object.assign(changes, { triagedBy: 'staff', triageDue: false });
    if (priority && priority !== 'HIGH') changes.urgent = false;
    return showTicket(await updateTicket(tx, id, changes));
  });
}

/** What a customer may be told of who wrote. Some people give their email address as their name. */
const publicName = (by?: Caller): string | null =>
  by?.member && !by.member.name.includes('@') ? by.member.name : null;

/** The only way that an agent's words reach a customer. Sent twice in a row, they are stored and delivered once. */
export async function sendReply(
  app: PlatformContext,
  id: string,
  { text, close = false }: { text: string; close?: boolean },
  by?: Caller,
): Promise<{ messageId: string; ticket: ShownTicket }> {
  const outlets = await loadOutlets(app);
  return app.db.transaction(async (tx) => {
    const ticket = await lockTicket(tx, id);
    const now = app.now();
    const recent = await listMessages(tx, ticket.conversationId, RECENT_MESSAGES);
    const lastReply = recent.findLast(({ role, createdAt }) => role === 'agent' && createdAt >= ticket.createdAt);
    const isRepeat =
      lastReply?.text === text &&
      (lastReply === recent.at(-1) || now.getTime() - lastReply.createdAt.getTime() < SECOND_CLICK_MS);
    const messageId = isRepeat ? lastReply.id : randomUUID();
    if (ticket.state === 'closed') {
      if (isRepeat) return { messageId, ticket: showTicket(ticket) };
      throw new FootnoteError('conflict', 'This ticket is closed. Reopen it to reply.');
    }
    if (!isRepeat) {
      const message = { id: messageId, role: 'agent', authorName: publicName(by), text, status: 'handoff' } as const;
      await appendMessages(tx, ticket.conversationId, [message], now);
      await queueDeliveries(tx, outlets, { ticket, event: 'ticket.replied', messageId, now });
    }
    const changes: TicketChanges = {
      updatedAt: now,
      ...(!isRepeat && { awaitsReply: false }),
      ...(close && { state: 'closed', closedAt: now }),
    };
    return { messageId, ticket: showTicket(await updateTicket(tx, id, changes)) };
  });
}

export async function pageOfTickets(
  app: PlatformContext,
  filter: TicketFilter,
  limit: number,
  after?: number,
): Promise<ShownTicket[]> {
  return (await listTickets(app.db, filter, limit, after)).map(showTicket);
}
