import { ask } from '@/lib/answer/answer.ts';
import { admitQuestion, questionSchema } from '@/lib/api/http/question.ts';
import { answerReply } from '@/lib/api/http/replies/answers.ts';
import { route } from '@/lib/api/http/route.ts';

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
