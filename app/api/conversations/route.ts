import { z } from 'zod';
import { conversationSelection } from '@/lib/api/http/conversation-selection.ts';
import { limit, next } from '@/lib/api/http/paging.ts';
import { messageStatus } from '@/lib/api/http/replies/answers.ts';
import { route } from '@/lib/api/http/route.ts';
import { pageOfConversations } from '@/lib/helpdesk/conversations/conversation-list.ts';

const summaryReply = z.object({
  id: z.string(),
  createdAt: z.date(),
  question: z.string().describe("The start of the customer's first question."),
  messageCount: z.int(),
  outcomes: z.array(messageStatus),
  helpful: z.int().describe('How many answers were thumbed up.'),
  unhelpful: z.int(),
});

export const GET = route(
  {
    summary: 'List conversations, newest first',
    access: 'conversations:read',
    query: z.object({ ...conversationSelection, limit, cursor: z.string().optional() }),
    reply: z.object({ conversations: z.array(summaryReply), next }),
  },
  ({ app, query }) => pageOfConversations(app, query),
);
