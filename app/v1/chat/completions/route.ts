import { z } from 'zod';
import { admitQuestion } from '@/lib/api/http/question.ts';
import { route } from '@/lib/api/http/route.ts';
import { complete, completionReply } from '@/lib/api/openai/completion.ts';
import { openAiErrors } from '@/lib/api/openai/errors.ts';
import { completionRequest, questionOf } from '@/lib/api/openai/request.ts';
import { streamCompletion } from '@/lib/api/openai/stream.ts';

export const POST = route(
  {
    summary: "Ask a question in OpenAI's Chat Completions protocol",
    description: 'System and developer messages, tools and sampling fields are ignored.',
    access: 'ask',
    body: completionRequest,
    reply: completionReply,
    responses: { 200: { 'text/event-stream': z.string() } },
    errors: openAiErrors,
    readOnly: true,
  },
  async (call) => {
    const { app, body } = call;
    const question = await admitQuestion(call, questionOf(body));
    if (!body.stream) return complete(app, question);
    return streamCompletion(app, question, body.stream_options?.include_usage ?? false);
  },
);
