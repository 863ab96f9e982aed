import { z } from 'zod';
import { optionalText, patternReviewReply, route } from '@/lib/api/index.ts';
import { reviewText } from '@/lib/helpdesk/index.ts';
import { label } from '@/lib/platform/index.ts';

export const POST = route(
  {
    summary: 'Review a text against the patterns',
    access: 'tickets',
    body: z.object({
      text: label(20_000),
      language: optionalText(50),
      ticketId: z.guid('must be a UUID').optional().describe('The review is erased with this ticket.'),
    }),
    reply: patternReviewReply,
  },
  ({ app, body, request }) => reviewText(app, { ...body, language: body.language ?? undefined }, request.signal),
);
