import { z } from 'zod';
import { replyDraftReply } from '@/lib/api/http/replies/tickets.ts';
import { route } from '@/lib/api/http/route.ts';
import { questionText } from '@/lib/api/http/schemas.ts';
import { draftForTicket } from '@/lib/helpdesk/tickets/draft.ts';

export const POST = route(
  {
    summary: 'Draft a reply to a ticket',
    description: 'Nothing is stored or sent. `question` stands in for what the customer asked.',
    access: 'tickets',
    readOnly: true,
    body: z.object({ question: questionText.optional() }),
    reply: replyDraftReply,
  },
  ({ app, id, body, request }) => draftForTicket(app, id, body.question, request.signal),
);
