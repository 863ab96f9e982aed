import { z } from 'zod';
import type { Question } from '../../answer/index.ts';
import { FootnoteError } from '../../common/index.ts';
import { may, readInstant } from '../../platform/index.ts';
import { customerOf } from './customer.ts';
import { limitRate } from './rate-limit.ts';
import type { Call } from './route.ts';
import { history, questionText } from './schemas.ts';

const forKeyHolders = {
  history: history.optional(),
  asOf: z.string().optional(),
  filter: z.string().optional(),
  provider: z.string().max(100).optional(),
  model: z.string().max(200).optional(),
};

export const questionSchema = z.object({
  question: questionText,
  conversationId: z.string().optional(),
  language: z
    .string()
    .max(100)
    .optional()
    .describe('A BCP 47 tag, such as `de` or `pt-BR`, for when the message does not show its language.'),
  customerToken: z.string().optional().describe('Says which customer is signed in. Also taken as `X-Customer-Token`.'),
  confirms: z
    .guid('must be a messageId')
    .optional()
    .describe('With a yes or a no: the `messageId` of the answer that asked for it.'),
  ...forKeyHolders,
});

/** Checks the caller's rights and allowance. A customer who leaves stops the answer. */
export async function admitQuestion(call: Call, input: z.infer<typeof questionSchema>): Promise<Question> {
  const reserved = Object.keys(forKeyHolders).filter((field) => field in input);
  if (reserved.length > 0 && !may(call.caller, 'ask')) {
    throw new FootnoteError(
      'forbidden',
      `Only key holders may send ${reserved.join(', ')}. Send a key with the scope ask, or leave it out.`,
    );
  }
  await limitRate(call, 'questions');
  const asOf = await readInstant(call.app, 'asOf', input.asOf, 'last');
  return { ...input, asOf, customerId: await customerOf(call, input.customerToken), signal: call.request.signal };
}
