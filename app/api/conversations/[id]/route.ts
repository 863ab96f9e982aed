import { z } from 'zod';
import { messageReply } from '@/lib/api/http/replies/answers.ts';
import { route } from '@/lib/api/http/route.ts';
import { getConversation } from '@/lib/helpdesk/conversations/conversations.ts';

export const GET = route(
  {
    summary: 'Read a conversation, each answer with its record',
    access: 'conversations:read',
    reply: z.object({ id: z.string(), customerId: z.string().nullable(), messages: z.array(messageReply) }),
  },
  ({ app, id }) => getConversation(app, id),
);
