import { z } from 'zod';
import { next, pageByNumber, readPage, route, ticketFields, ticketReply } from '@/lib/api/index.ts';
import { pageOfTickets } from '@/lib/helpdesk/index.ts';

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
