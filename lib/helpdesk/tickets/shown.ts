import type { Ticket } from '../../../db/queries/tickets.ts';

export type ShownTicket = Omit<Ticket, 'triageDue'>;

/** A ticket as the API and the webhook give it. */
export const showTicket = ({ triageDue: _, ...shown }: Ticket): ShownTicket => shown;
