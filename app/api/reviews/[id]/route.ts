import { patternReviewReply, route } from '@/lib/api/index.ts';
import { getReview } from '@/lib/helpdesk/index.ts';

export const GET = route({ summary: 'Read a review', access: 'tickets', reply: patternReviewReply }, ({ app, id }) =>
  getReview(app, id),
);
