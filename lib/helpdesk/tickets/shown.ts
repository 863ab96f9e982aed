import type { Ticket } from '../../../db/queries/tickets.ts';

export type ShownTicket = Omit<Ticket, 'triageDue' | 'ownDepartmentId' | 'assigneeId'>;

/** A ticket as the API and the webhook give it. */
export const showTicket = ({ triageDue: _, ownDepartmentId: _own, assigneeId: _id, ...shown }: Ticket): ShownTicket =>
  shown;
