import { z } from 'zod';
import { next, pageByNumber, readPage } from '@/lib/api/http/paging.ts';
import { ticketFields, ticketReply } from '@/lib/api/http/replies/tickets.ts';
import { route } from '@/lib/api/http/route.ts';
import { pageOfTickets } from '@/lib/helpdesk/tickets/staff.ts';

export const GET = route(
  {
    summary: 'List tickets, newest first',
    access: 'tickets',
    query: ticketFields.partial().extend({ conversationId: z.guid('must be a UUID').optional(), ...pageByNumber }),
    reply: z.object({ tickets: z.array(ticketReply), next }),
  },
  async ({ app, query }) => {
    const page = await readPage(query.limit, async (size) =>
      (await pageOfTickets(app, query, size, query.cursor)).map((ticket) => ({ id: ticket.number, ticket })),
    );
    return { tickets: page.rows.map(({ ticket }) => ticket), next: page.next };
  },
);
