import { z } from 'zod';
import { conversationSelection, feedbackReason, limit, messageStatus, next, route } from '@/lib/api/index.ts';
import { pageOfConversations } from '@/lib/helpdesk/index.ts';

const summaryReply = z.object({
  id: z.string(),
  createdAt: z.date(),
  language: z.string().nullable().describe('The language that the customer last wrote, as a BCP 47 tag.'),
  question: z.string().describe("The start of the customer's first question."),
  messageCount: z.int(),
  outcomes: z.array(messageStatus),
  helpful: z.int().describe('How many answers were thumbed up.'),
  unhelpful: z.int(),
  reasons: z.array(feedbackReason),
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
