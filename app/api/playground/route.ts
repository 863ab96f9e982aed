import { z } from 'zod';
import { tryQuestion } from '@/lib/quality/checks/playground.ts';
import { answerReply, recordReply } from '@/lib/api/http/replies/answers.ts';
import { checkFieldsReply } from '@/lib/api/http/replies/checks.ts';
import { route } from '@/lib/api/http/route.ts';
import { history, questionText } from '@/lib/api/http/schemas.ts';
import { noteQuestionTried } from '@/lib/helpdesk/reports/checklist.ts';
import { readInstant } from '@/lib/platform/settings/instant.ts';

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
