import { z } from 'zod';
import { customerOf } from '@/lib/api/http/customer.ts';
import { customerMessageReply } from '@/lib/api/http/replies/answers.ts';
import { route } from '@/lib/api/http/route.ts';
import { getOwnConversation } from '@/lib/helpdesk/conversations/conversations.ts';

export const GET = route(
  {
    summary: 'Read a conversation as its customer saw it',
    description: "A signed-in customer's needs their `X-Customer-Token`.",
    access: 'open',
    reply: z.object({ id: z.string(), messages: z.array(customerMessageReply) }),
  },
  async (call) => getOwnConversation(call.app, call.id, await customerOf(call)),
);
