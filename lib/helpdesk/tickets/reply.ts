import { randomUUID } from 'node:crypto';
import { appendMessages, listMessages } from '../../../db/queries/conversations.ts';
import { findUnseenMessage, type Ticket, type TicketChanges, updateTicket } from '../../../db/queries/tickets.ts';
import type { Database } from '../../../db/types.ts';
import { FootnoteError } from '../../common/index.ts';
import type { Caller, PlatformContext } from '../../platform/index.ts';
import { holdAssignee } from './assignees.ts';
import { lockTicket } from './find.ts';
import { loadOutlets, queueDeliveries } from './outbox.ts';
import { type ShownTicket, showTicket } from './shown.ts';

const RECENT_MESSAGES = 10;
/** The same words within this time are a second click, even if the customer has written in between. */
const SECOND_CLICK_MS = 10_000;

export interface Reply {
  text: string;
  close?: boolean;
  /** The newest message that the writer had read, or `none`. Left out, nothing is checked. */
  lastSeenMessageId?: string;
}

/** What a customer may be told of who wrote. Some people give their email address as their name. */
const publicName = (by?: Caller): string | null =>
  by?.member && !by.member.name.includes('@') ? by.member.name : null;

async function assertAllSeen(tx: Database, { conversationId }: Ticket, lastSeenId: string): Promise<void> {
  const unseen = await findUnseenMessage(tx, conversationId, lastSeenId === 'none' ? null : lastSeenId);
  if (!unseen) return;
  const writer = unseen.role === 'user' ? 'The customer' : (unseen.authorName ?? 'Someone in your team');
  throw new FootnoteError('conflict', `${writer} has written since you began, so nothing was sent. Read that first.`);
}

/**
 * The only way that an agent's words reach a customer. Sent twice in a row, they are stored and delivered once.
 * A member who answers a ticket that is nobody's takes it.
 */
export async function sendReply(
  app: PlatformContext,
  id: string,
  { text, close = false, lastSeenMessageId }: Reply,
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
      if (isRepeat) return { messageId, ticket: await showTicket(tx, ticket) };
      throw new FootnoteError('conflict', 'This ticket is closed. Reopen it to reply.');
    }
    if (lastSeenMessageId !== undefined) await assertAllSeen(tx, ticket, isRepeat ? messageId : lastSeenMessageId);
    const changes: TicketChanges = { updatedAt: now, ...(close && { state: 'closed', closedAt: now }) };
    if (!isRepeat) {
      if (!ticket.assigneeId && by?.member && (await holdAssignee(tx, by.member.id))) changes.assigneeId = by.member.id;
      changes.awaitsReply = false;
      const message = { id: messageId, role: 'agent', authorName: publicName(by), text, status: 'handoff' } as const;
      await appendMessages(tx, ticket.conversationId, [message], now);
      await queueDeliveries(tx, outlets, { ticket, event: 'ticket.replied', messageId, now });
    }
    return { messageId, ticket: await showTicket(tx, await updateTicket(tx, id, changes)) };
  });
}
