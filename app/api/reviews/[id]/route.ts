import { patternReviewReply } from '@/lib/http/replies/reviews.ts';
import { route } from '@/lib/http/route.ts';
import { getReview } from '@/lib/reviews/review.ts';

export const GET = route({ summary: 'Read a review', access: 'tickets', reply: patternReviewReply }, ({ app, id }) =>
  getReview(app, id),
);
