import { tallyFindings } from '@/db/queries/reviews.ts';
import { talliesReply } from '@/lib/api/http/replies/reviews.ts';
import { route } from '@/lib/api/http/route.ts';

export const GET = route(
  { summary: 'Count review findings by pattern', access: 'tickets', reply: talliesReply },
  ({ app }) => tallyFindings(app.db, 'pattern'),
);
