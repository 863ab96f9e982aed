import { z } from 'zod';
import { answerReply, checkFieldsReply, history, questionText, recordReply, route } from '@/lib/api/index.ts';
import { noteQuestionTried } from '@/lib/helpdesk/index.ts';
import { readInstant } from '@/lib/platform/index.ts';
import { tryQuestion } from '@/lib/quality/index.ts';

export const POST = route(
  {
    summary: 'Try a question',
    description: 'Answers as for a customer and says why. Nothing is stored.',
    access: 'documents:read',
    readOnly: true,
    body: z.object({
      question: questionText,
      history: history.optional(),
      asOf: z.string().optional(),
      withDrafts: z.boolean().default(false),
    }),
    reply: answerReply.omit({ conversationId: true, messageId: true }).extend({
      record: recordReply,
      check: checkFieldsReply.nullable().describe('A check that this answer passes, for POST /api/checks.'),
    }),
  },
  async ({ app, body, request }) => {
    const asOf = await readInstant(app, 'asOf', body.asOf, 'last');
    await noteQuestionTried(app);
    return tryQuestion(app, { ...body, asOf, signal: request.signal });
  },
);
