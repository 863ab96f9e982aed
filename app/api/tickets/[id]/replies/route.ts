import { z } from 'zod';
import { route, ticketReply } from '@/lib/api/index.ts';
import { MAX_REPLY_LENGTH } from '@/lib/common/index.ts';
import { sendReply } from '@/lib/helpdesk/index.ts';
import { label } from '@/lib/platform/index.ts';

export const POST = route(
  {
    summary: 'Reply to a ticket',
    description:
      'The same text twice in a row is sent once. With `lastSeenMessageId`, it is refused with 409 if the customer or an agent has written since that message.',
    access: 'tickets',
    body: z.object({
      text: label(MAX_REPLY_LENGTH),
      close: z.boolean().optional(),
      lastSeenMessageId: z
        .union([z.literal('none'), z.guid()], { error: "must be a message's id, or none" })
        .optional(),
    }),
    status: 201,
    reply: z.object({ messageId: z.string(), ticket: ticketReply }),
  },
  async ({ app, id, body, caller, about }) => {
    const sent = await sendReply(app, id, body, caller);
    about(`Ticket #${sent.ticket.number}`);
    return sent;
  },
);
