import { z } from 'zod';
import { limitRate } from '@/lib/http/rate-limit.ts';
import { route } from '@/lib/http/route.ts';
import { giveFeedback } from '@/lib/support/conversations.ts';

const feedbackSchema = z.object({
  messageId: z.string(),
  helpful: z.boolean(),
  comment: z.string().max(4000, 'must be at most 4,000 characters').optional(),
});

export const POST = route({ summary: 'Rate an answer', access: 'open', body: feedbackSchema }, async (call) => {
  await limitRate(call, 'ratings');
  await giveFeedback(call.app, call.body);
});
