import { ask } from '@/lib/answer/answer.ts';
import { readJson } from '@/lib/http/input.ts';
import { admitQuestion, questionSchema } from '@/lib/http/question.ts';
import { openRoute } from '@/lib/http/route.ts';

export const POST = openRoute(async (call) => {
  const question = await admitQuestion(call, await readJson(call.request, questionSchema));
  return Response.json((await ask(call.app, question)).answer);
});
