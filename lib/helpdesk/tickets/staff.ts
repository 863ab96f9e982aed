import { type Delivery, listDeliveries } from '../../../db/queries/deliveries.ts';
import { listStaffNotes } from '../../../db/queries/ticket-team.ts';
import { findLatestTicket, type Ticket, type TicketChanges, updateTicket } from '../../../db/queries/tickets.ts';
import { assertConversation } from '../../answer/index.ts';
import { FootnoteError } from '../../common/index.ts';
import type { PlatformContext } from '../../platform/index.ts';
import { type CustomerMessage, getOwnConversation } from '../conversations/conversations.ts';
import { holdAssignee } from './assignees.ts';
import { movingTo } from './departments.ts';
import { lockTicket, requireTicket } from './find.ts';
import { loadOutlets } from './outbox.ts';
import { type ShownTicket, showTicket } from './shown.ts';
import { type ShownNote, showNote } from './staff-notes.ts';

export interface TicketDetail extends ShownTicket {
  customerId: string | null;
  messages: CustomerMessage[];
  privateNotes: ShownNote[];
  deliveries: Omit<Delivery, 'sequence' | 'ticketId'>[];
  repliesByEmail: boolean;
}

export interface TicketEdit extends Partial<Pick<Ticket, 'state' | 'department' | 'priority' | 'urgent'>> {
  departmentId?: string;
  /** A member's id, or `none`. */
  assigneeId?: string;
}

export async function getTicket(app: PlatformContext, id: string): Promise<TicketDetail> {
  const ticket = await requireTicket(app.db, id);
  const customerId = await assertConversation(app, ticket.conversationId);
  const deliveries = await listDeliveries(app.db, id);
  return {
    ...(await showTicket(app.db, ticket)),
    customerId,
    messages: (await getOwnConversation(app, ticket.conversationId, customerId ?? undefined)).messages,
    privateNotes: (await listStaffNotes(app.db, id)).map(showNote),
    deliveries: deliveries.map(({ sequence: _sequence, ticketId: _ticketId, ...shown }) => shown),
    repliesByEmail: ticket.email !== null && (await loadOutlets(app)).emailsCustomers,
  };
}

/** Urgent is the step above high, so either field may move the other. */
function rankedAs({ priority, urgent }: TicketEdit): TicketChanges {
  const isLower = priority !== undefined && priority !== 'HIGH';
  if (urgent && isLower) throw new FootnoteError('invalid_request', 'An urgent ticket must have the priority HIGH.');
  return { priority: urgent ? 'HIGH' : priority, urgent: isLower ? false : urgent };
}

export function changeTicket(app: PlatformContext, id: string, edit: TicketEdit): Promise<ShownTicket> {
  const { state, departmentId = edit.department } = edit;
  const assigneeId = edit.assigneeId === 'none' ? null : edit.assigneeId;
  return app.db.transaction(async (tx) => {
    if (edit.department && departmentId !== edit.department)
      throw new FootnoteError('invalid_request', 'Send either department or departmentId, not both.');
    const ticket = await lockTicket(tx, id);
    const now = app.now();
    const changes: TicketChanges = { state, assigneeId, ...rankedAs(edit), updatedAt: now };
    if (state && state !== ticket.state) {
      const latest = (await findLatestTicket(tx, ticket.conversationId))!;
      if (latest.id !== ticket.id)
        throw new FootnoteError('conflict', `This conversation has a newer ticket, #${latest.number}. Use that one.`);
      changes.closedAt = state === 'closed' ? now : null;
    }
    if (assigneeId && !(await holdAssignee(tx, assigneeId)))
      throw new FootnoteError('invalid_request', 'A ticket can only be assigned to an agent or an admin of the team.');
    if (departmentId) Object.assign(changes, await movingTo(tx, departmentId));
    if (departmentId || edit.priority || edit.urgent !== undefined)
      Object.assign(changes, { triagedBy: 'staff', triageDue: false });
    return showTicket(tx, await updateTicket(tx, id, changes));
  });
}
