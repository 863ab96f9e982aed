import { z } from 'zod';
import { admitQuestion } from '@/lib/http/question.ts';
import { route } from '@/lib/http/route.ts';
import { complete, completionReply } from '@/lib/openai-protocol/completion.ts';
import { openAiErrors } from '@/lib/openai-protocol/errors.ts';
import { completionRequest, questionOf } from '@/lib/openai-protocol/request.ts';
import { streamCompletion } from '@/lib/openai-protocol/stream.ts';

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
