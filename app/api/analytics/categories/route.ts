import { talliesReply } from '@/lib/api/http/replies/reviews.ts';
import { route } from '@/lib/api/http/route.ts';
import { countFindings } from '@/lib/helpdesk/reviews/review.ts';

export const GET = route(
  { summary: 'Count review findings by category', access: 'tickets', reply: talliesReply },
  ({ app }) => countFindings(app, 'category'),
);
