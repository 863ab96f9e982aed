import { z } from 'zod';
import { limitRate, route, ticketReply } from '@/lib/api/index.ts';
import { getHandoffState, requestHandoff } from '@/lib/helpdesk/index.ts';
import { emailAddress } from '@/lib/platform/index.ts';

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
