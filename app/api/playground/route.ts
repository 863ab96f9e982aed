import { z } from 'zod';
import { answerReply, checkFieldsReply, history, questionText, recordReply, route } from '@/lib/api/index.ts';
import { noteQuestionTried } from '@/lib/helpdesk/index.ts';
import { readInstant } from '@/lib/platform/index.ts';
import { explainQuestion } from '@/lib/quality/index.ts';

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
      outOfReach: z
        .object({ documentId: z.string(), title: z.string(), why: z.enum(['internal', 'draft', 'scheduled', 'ended']) })
        .nullable()
        .describe('After a refusal, a document that would be quoted if customers could see it.'),
    }),
  },
  async ({ app, body, request }) => {
    const asOf = await readInstant(app, 'asOf', body.asOf, 'last');
    await noteQuestionTried(app);
    return explainQuestion(app, { ...body, asOf, signal: request.signal });
  },
);
