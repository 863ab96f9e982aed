import { patternReviewReply } from '@/lib/api/http/replies/reviews.ts';
import { route } from '@/lib/api/http/route.ts';
import { getReview } from '@/lib/helpdesk/reviews/review.ts';

export const GET = route({ summary: 'Read a review', access: 'tickets', reply: patternReviewReply }, ({ app, id }) =>
  getReview(app, id),
);
