import { z } from 'zod';
import { messageReply } from '@/lib/http/replies/answers.ts';
import { route } from '@/lib/http/route.ts';
import { getConversation } from '@/lib/support/conversations.ts';

export const GET = route(
  {
    summary: 'Read a conversation, each answer with its record',
    access: 'conversations:read',
    reply: z.object({ id: z.string(), customerId: z.string().nullable(), messages: z.array(messageReply) }),
  },
  ({ app, id }) => getConversation(app, id),
);
