import { z } from 'zod';
import {
  admitQuestion,
  complete,
  completionReply,
  completionRequest,
  openAiErrors,
  questionOf,
  route,
  streamCompletion,
} from '@/lib/api/index.ts';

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
