import { z } from 'zod';
import { answerReply, questionText, route } from '@/lib/api/index.ts';
import { connectionSchema } from '@/lib/models/index.ts';
import { compareAnswers } from '@/lib/quality/index.ts';

const side = answerReply
  .pick({ answer: true, status: true, mode: true, sources: true, citations: true })
  .extend({ ms: z.int() });

export const POST = route(
  {
    summary: 'Answer a question with and without a chat model',
    description: 'The model need not be saved. Its calls count towards the daily budget.',
    access: 'admin',
    readOnly: true,
    body: connectionSchema.extend({ question: questionText }),
    reply: z.object({
      quoted: side,
      written: side,
      usage: z
        .object({ input: z.int(), output: z.int(), isEstimate: z.boolean() })
        .nullable()
        .describe('Tokens. Null when the question was settled without asking the model.'),
      costOfThousand: z.number().nullable().describe('In US dollars. Null without usage or a price.'),
    }),
  },
  ({ app, body: { question, ...connection }, request }) =>
    compareAnswers(app, connection, { question, signal: request.signal }),
);
