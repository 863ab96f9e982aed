import { randomUUID } from 'node:crypto';
import { z } from 'zod';
import { type Answer, type AnswerRecord, ask, type Question } from '../../answer/index.ts';
import type { Footnote } from '../../runtime/index.ts';
import { answerReply } from '../http/replies/answers.ts';
import { MODEL } from './model.ts';

export const completionReply = z
  .object({
    id: z.string(),
    object: z.literal('chat.completion'),
    created: z.int(),
    model: z.string(),
    choices: z.array(
      z.object({
        index: z.int(),
        message: z.object({ role: z.literal('assistant'), content: z.string(), refusal: z.null() }),
        logprobs: z.null(),
        finish_reason: z.literal('stop'),
      }),
    ),
    usage: z
      .object({ prompt_tokens: z.int(), completion_tokens: z.int(), total_tokens: z.int() })
      .describe("What Footnote's own chat model used. A quoted answer uses none."),
    footnote: answerReply.omit({ answer: true }).describe('The status, sources and citations of the answer.'),
  })
  .meta({ id: 'ChatCompletion' });

export type Completion = z.infer<typeof completionReply>;

/** What a completion, or every chunk of one, starts with. */
export const newHeading = (app: Footnote): Pick<Completion, 'id' | 'created' | 'model'> => ({
  id: `chatcmpl-${randomUUID()}`,
  created: Math.floor(app.now().getTime() / 1000),
  model: MODEL.id,
});

export const usageOf = ({ tokens: { input, output } }: AnswerRecord): Completion['usage'] => ({
  prompt_tokens: input,
  completion_tokens: output,
  total_tokens: input + output,
});

export const evidenceOf = ({ answer: _, ...evidence }: Answer): Completion['footnote'] => evidence;

export async function complete(app: Footnote, question: Question): Promise<Completion> {
  const { answer, record } = await ask(app, question);
  const message = { role: 'assistant', content: answer.answer, refusal: null } as const;
  return {
    ...newHeading(app),
    object: 'chat.completion',
    choices: [{ index: 0, message, logprobs: null, finish_reason: 'stop' }],
    usage: usageOf(record),
    footnote: evidenceOf(answer),
  };
}
