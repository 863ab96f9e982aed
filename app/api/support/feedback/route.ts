import { z } from 'zod';
import { feedbackReason, limitRate, route } from '@/lib/api/index.ts';
import { giveFeedback } from '@/lib/helpdesk/index.ts';

const feedbackSchema = z.object({
  messageId: z.string(),
  helpful: z.boolean(),
  reason: feedbackReason.optional().describe('Why it did not help. Ignored when it did.'),
  comment: z.string().max(4000, 'must be at most 4,000 characters').optional(),
});

export const POST = route({ summary: 'Rate an answer', access: 'open', body: feedbackSchema }, async (call) => {
  await limitRate(call, 'ratings');
  await giveFeedback(call.app, call.body);
});
