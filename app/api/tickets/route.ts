import { z } from 'zod';
import { listTickets } from '@/db/queries/tickets.ts';
import { next, pageByNumber, readPage } from '@/lib/api/http/paging.ts';
import { ticketFields, ticketReply } from '@/lib/api/http/replies/tickets.ts';
import { route } from '@/lib/api/http/route.ts';
import { showTicket } from '@/lib/helpdesk/tickets/shown.ts';

export const GET = route(
  {
    summary: 'List tickets, newest first',
    access: 'tickets',
    query: ticketFields.partial().extend({ conversationId: z.guid('must be a UUID').optional(), ...pageByNumber }),
    reply: z.object({ tickets: z.array(ticketReply), next }),
  },
  async ({ app, query }) => {
    const page = await readPage(query.limit, async (size) =>
      (await listTickets(app.db, query, size, query.cursor)).map((ticket) => ({ id: ticket.number, ticket })),
    );
    return { tickets: page.rows.map(({ ticket }) => showTicket(ticket)), next: page.next };
  },
);
