import { z } from 'zod';
import { limitRate } from '@/lib/api/http/rate-limit.ts';
import { route } from '@/lib/api/http/route.ts';
import { giveFeedback } from '@/lib/helpdesk/conversations/conversations.ts';

const feedbackSchema = z.object({
  messageId: z.string(),
  helpful: z.boolean(),
  comment: z.string().max(4000, 'must be at most 4,000 characters').optional(),
});

export const POST = route({ summary: 'Rate an answer', access: 'open', body: feedbackSchema }, async (call) => {
  await limitRate(call, 'ratings');
  await giveFeedback(call.app, call.body);
});
