import { z } from 'zod';
import { customerMessageReply, customerOf, route } from '@/lib/api/index.ts';
import { getOwnConversation, withLanguages } from '@/lib/helpdesk/index.ts';

export const GET = route(
  {
    summary: 'Read a conversation as its customer saw it',
    description: "A signed-in customer's needs their `X-Customer-Token`.",
    access: 'open',
    reply: z.object({ id: z.string(), messages: z.array(customerMessageReply) }),
  },
  async (call) => {
    const { id, messages } = await getOwnConversation(call.app, call.id, await customerOf(call));
    return { id, messages: await withLanguages(call.app, messages) };
  },
);
