import { z } from 'zod';
import { PLAIN_TEXT, questionText, replyDraftReply, route, textResponse } from '@/lib/api/index.ts';
import { draftReply } from '@/lib/helpdesk/index.ts';

export const POST = route(
  {
    summary: "Draft a reply to a customer's message",
    description:
      'It draws on internal documents too. With `Accept: application/json` it comes with its sources, each marked.',
    access: 'tickets',
    readOnly: true,
    body: z.object({ text: questionText }),
    responses: { 200: { ...PLAIN_TEXT, 'application/json': replyDraftReply } },
  },
  async ({ app, body, request }) => {
    const draft = await draftReply(app, body.text, request.signal);
    // Some clients list both types by default, and they are owed the text.
    const accepted = request.headers.get('accept')?.toLowerCase() ?? '';
    const wantsJson = accepted.includes('application/json') && !accepted.includes('text/plain');
    return wantsJson ? Response.json(draft) : textResponse(draft.reply);
  },
);
