import { z } from 'zod';
import { ask } from '@/lib/answer/index.ts';
import { admitQuestion, answerReply, questionSchema, route } from '@/lib/api/index.ts';
import { parseModelName } from '@/lib/models/index.ts';

const { question, provider, model, conversationId } = questionSchema.shape;

export const POST = route(
  {
    summary: 'Ask a question of a chosen provider',
    description: 'The reply names the provider and model that answered: `quote` when no chat model did.',
    access: 'ask',
    readOnly: true,
    body: z.object({ message: question, provider, model, conversationId }),
    reply: answerReply.omit({ answer: true }).extend({ response: z.string(), provider: z.string(), model: z.string() }),
  },
  async (call) => {
    const { message, ...choice } = call.body;
    const { answer, record } = await ask(call.app, await admitQuestion(call, { question: message, ...choice }));
    // The record also names a model whose draft failed or was set aside.
    const writer = answer.mode === 'model' && record.model ? parseModelName(record.model) : undefined;
    const { answer: response, ...details } = answer;
    return { response, provider: writer?.provider ?? 'quote', model: writer?.id ?? 'quote', ...details };
  },
);
