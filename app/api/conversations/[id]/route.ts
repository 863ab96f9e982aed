import { z } from 'zod';
import { messageReply, route } from '@/lib/api/index.ts';
import { getConversation } from '@/lib/helpdesk/index.ts';

export const GET = route(
  {
    summary: 'Read a conversation, each answer with its record',
    access: 'conversations:read',
    reply: z.object({
      id: z.string(),
      customerId: z.string().nullable(),
      language: z.string().nullable(),
      messages: z.array(messageReply),
    }),
  },
  ({ app, id }) => getConversation(app, id),
);
