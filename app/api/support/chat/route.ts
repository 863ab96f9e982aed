import { ask } from '@/lib/answer/index.ts';
import { admitQuestion, answerReply, questionSchema, route } from '@/lib/api/index.ts';

export const POST = route(
  {
    summary: 'Ask a question',
    description: 'Only key holders may send `history`, `asOf`, `filter`, `provider` or `model`.',
    access: 'open',
    body: questionSchema,
    reply: answerReply,
  },
  async (call) => (await ask(call.app, await admitQuestion(call, call.body))).answer,
);
