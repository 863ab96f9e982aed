import {
  countWaiting,
  type LastMessage,
  listLastMessages,
  listTickets,
  type TicketFilter,
  type WaitingCounts,
} from '../../../db/queries/ticket-list.ts';
import { FootnoteError, MAX_COUNTED_TICKETS } from '../../common/index.ts';
import type { Caller, PlatformContext } from '../../platform/index.ts';
import { othersOn, type Viewer } from './presence.ts';
import { type ShownTicket, showTickets } from './shown.ts';

/** `assignee` is `me`, `none` or a member's id. */
export type TicketSelection = Omit<TicketFilter, 'assigneeId'> & { assignee?: string };

export interface ListedTicket extends ShownTicket {
  lastMessage: LastMessage | null;
  viewers: Viewer[];
}

function assigneeIdOf(assignee: string | undefined, { member }: Caller): string | null | undefined {
  if (assignee !== 'me') return assignee === 'none' ? null : assignee;
  if (member) return member.id;
  throw new FootnoteError('invalid_request', "A key has no tickets of its own. Give a member's id as the assignee.");
}

export async function pageOfTickets(
  app: PlatformContext,
  { assignee, ...filter }: TicketSelection,
  by: Caller,
  limit: number,
  after?: number,
): Promise<ListedTicket[]> {
  const tickets = await listTickets(app.db, { ...filter, assigneeId: assigneeIdOf(assignee, by) }, limit, after);
  const ids = tickets.map(({ id }) => id);
  const last = await listLastMessages(app.db, ids);
  const viewersOf = await othersOn(app, ids, by);
  const shown = await showTickets(app.db, tickets);
  return shown.map((ticket) => ({
    ...ticket,
    lastMessage: last.get(ticket.id) ?? null,
    viewers: viewersOf(ticket.id),
  }));
}

export const countWaitingTickets = (app: PlatformContext, { member }: Caller): Promise<WaitingCounts> =>
  countWaiting(app.db, member?.id, MAX_COUNTED_TICKETS);
