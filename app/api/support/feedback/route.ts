import { z } from 'zod';
import { readJson } from '@/lib/http/input.ts';
import { limitRate } from '@/lib/http/rate-limit.ts';
import { noContent, openRoute } from '@/lib/http/route.ts';
import { giveFeedback } from '@/lib/support/conversations.ts';

const feedbackSchema = z.object({
  messageId: z.string(),
  helpful: z.boolean(),
  comment: z.string().max(4000, 'must be at most 4,000 characters').optional(),
});

export const POST = openRoute(async (call) => {
  const feedback = await readJson(call.request, feedbackSchema);
  await limitRate(call, 'ratings');
  await giveFeedback(call.app, feedback);
  return noContent();
});
