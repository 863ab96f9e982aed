import { z } from 'zod';
import { flag, listedTicketReply, next, pageByNumber, readPage, route, ticketFields } from '@/lib/api/index.ts';
import { pageOfTickets } from '@/lib/helpdesk/index.ts';
import { oneOf } from '@/lib/platform/index.ts';

const selection = ticketFields.extend({
  conversationId: z.guid('must be a UUID'),
  assignee: z.union([z.enum(['me', 'none']), z.guid()], { error: "must be me, none or a member's id" }),
  urgent: flag,
  awaitsReply: flag,
  search: z
    .string()
    .trim()
    .max(200, 'must be at most 200 characters')
    .describe("Each word must start one in the customer's address, the title, a message or a note. `#12` is a number."),
  order: oneOf('newest', 'oldest'),
});

export const GET = route(
  {
    summary: 'List tickets, newest first',
    access: 'tickets',
    query: selection.partial().extend(pageByNumber),
    reply: z.object({ tickets: z.array(listedTicketReply), next }),
  },
  async ({ app, query, caller }) => {
    const page = await readPage(query.limit, async (size) =>
      (await pageOfTickets(app, query, caller, size, query.cursor)).map((ticket) => ({ id: ticket.number, ticket })),
    );
    return { tickets: page.rows.map(({ ticket }) => ticket), next: page.next };
  },
);
