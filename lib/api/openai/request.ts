import { z } from 'zod';
import { FootnoteError } from '../../common/index.ts';
import { validate } from '../http/input.ts';
import { questionSchema } from '../http/question.ts';

const part = z.object({ type: z.string(), text: z.string().optional() });

const message = z.object({
  role: z.enum(['user', 'assistant', 'system', 'developer', 'tool', 'function']),
  content: z.union([z.string(), z.array(part)], { error: 'must be a string or a list of parts' }).nullish(),
});

type Message = z.infer<typeof message>;

/** Footnote's own fields, which a client can add to the body. */
const ownFields = questionSchema.pick({
  conversationId: true,
  customerToken: true,
  confirms: true,
  asOf: true,
  filter: true,
});

export const completionRequest = z
  .object({
    model: z.string().optional().describe('`footnote`. Any other name gets the same answer.'),
    messages: z
      .array(message)
      .describe('The last is the question, and earlier ones are its history. Only `user` and `assistant` count.'),
    stream: z.boolean().default(false),
    stream_options: z.object({ include_usage: z.boolean().nullish() }).optional(),
    ...ownFields.shape,
  })
  .meta({
    examples: [false, true].map((stream) => ({
      model: 'footnote',
      messages: [{ role: 'user', content: 'Do you ship abroad?' }],
      stream,
    })),
  });

export type CompletionRequest = z.infer<typeof completionRequest>;

function textOf({ content }: Message): string {
  if (!Array.isArray(content)) return content ?? '';
  return content.flatMap(({ type, text }) => (type === 'text' && text ? [text] : [])).join('\n');
}

/** The request as the body of `/api/support/chat`, under the same limits. */
export function questionOf(request: CompletionRequest): z.infer<typeof questionSchema> {
  const spoken = request.messages.filter(({ role }) => role === 'user' || role === 'assistant');
  const last = spoken.pop();
  if (last?.role !== 'user')
    throw new FootnoteError('invalid_request', 'messages must end with the question, in a message with the role user.');
  // Answering without the picture that a question is about could be confidently wrong.
  if (Array.isArray(last.content) && last.content.some(({ type }) => type !== 'text'))
    throw new FootnoteError(
      'invalid_request',
      'Footnote reads only text. Send the question without images, sound or files.',
    );
  const turns = spoken.map((turn) => ({ role: turn.role, text: textOf(turn) })).filter(({ text }) => text);
  const history = turns.length > 0 ? turns : undefined;
  return validate(questionSchema, { ...ownFields.parse(request), question: textOf(last), history });
}
