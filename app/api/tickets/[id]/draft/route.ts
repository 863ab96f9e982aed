import { z } from 'zod';
import { questionText, replyDraftReply, route } from '@/lib/api/index.ts';
import { draftForTicket } from '@/lib/helpdesk/index.ts';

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
