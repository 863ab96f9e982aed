import { z } from 'zod';
import { emailAddress } from '@/lib/platform/config/kinds.ts';
import { limitRate } from '@/lib/api/http/rate-limit.ts';
import { route } from '@/lib/api/http/route.ts';
import { getHandoffState, requestHandoff } from '@/lib/helpdesk/tickets/customer.ts';
import { ticketReply } from '@/lib/api/http/replies/tickets.ts';

export const GET = route(
  {
    summary: "Read the state of a conversation's latest ticket",
    access: 'open',
    query: z.object({ conversationId: z.string() }),
    reply: z.object({
      ticket: z.object({ id: z.string(), state: ticketReply.shape.state, hasEmail: z.boolean() }).nullable(),
      replies: z.int().describe('How many messages agents have written in the conversation.'),
    }),
  },
  ({ app, query }) => getHandoffState(app, query.conversationId),
);

export const POST = route(
  {
    summary: 'Hand a conversation to a person',
    description: 'While its ticket is open, a second call adds the email or the note to that ticket.',
    access: 'open',
    body: z.object({
      conversationId: z.string(),
      email: emailAddress,
      note: z.string().max(4000, 'must be at most 4,000 characters').optional(),
    }),
    reply: z.object({ ticketId: z.string() }),
  },
  async (call) => {
    await limitRate(call, 'requests for a person');
    return requestHandoff(call.app, call.body);
  },
);
