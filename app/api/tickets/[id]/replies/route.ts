import { z } from 'zod';
import { route, ticketReply } from '@/lib/api/index.ts';
import { sendReply } from '@/lib/helpdesk/index.ts';
import { label } from '@/lib/platform/index.ts';

export const POST = route(
  {
    summary: 'Reply to a ticket',
    description: 'The same text twice in a row is sent once.',
    access: 'tickets',
    body: z.object({ text: label(10_000), close: z.boolean().optional() }),
    status: 201,
    reply: z.object({ messageId: z.string(), ticket: ticketReply }),
  },
  async ({ app, id, body, caller, about }) => {
    const sent = await sendReply(app, id, body, caller);
    about(`Ticket #${sent.ticket.number}`);
    return sent;
  },
);
