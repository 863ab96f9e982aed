import { route, ticketDetailReply, ticketFields, ticketReply } from '@/lib/api/index.ts';
import { changeTicket, getTicket } from '@/lib/helpdesk/index.ts';

export const GET = route(
  { summary: 'Read a ticket with its transcript and deliveries', access: 'tickets', reply: ticketDetailReply },
  ({ app, id }) => getTicket(app, id),
);

export const PATCH = route(
  { summary: 'Change a ticket', access: 'tickets', body: ticketFields.partial().strict(), reply: ticketReply },
  async ({ app, id, body, about }) => {
    const ticket = await changeTicket(app, id, body);
    about([`Ticket #${ticket.number}`, ...Object.values(body)].join(', '));
    return ticket;
  },
);
