import { z } from 'zod';
import { customerMessageReply } from '@/lib/http/replies/answers.ts';
import { route } from '@/lib/http/route.ts';
import { getOwnConversation } from '@/lib/support/conversations.ts';

export const GET = route(
  {
    summary: 'Read a conversation as its customer saw it',
    access: 'open',
    reply: z.object({ id: z.string(), messages: z.array(customerMessageReply) }),
  },
  ({ app, id }) => getOwnConversation(app, id),
);
