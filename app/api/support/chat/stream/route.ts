import { streamAnswer } from '@/lib/http/answer-stream.ts';
import { readJson, readQuery } from '@/lib/http/input.ts';
import { admitQuestion, questionSchema } from '@/lib/http/question.ts';
import { noContent, openRoute } from '@/lib/http/route.ts';

export const GET = openRoute(async (call) => {
  // An EventSource reconnects when a stream ends, and 204 is how it is told to stop.
  if (call.request.headers.has('last-event-id') || call.request.method === 'HEAD') return noContent();
  return streamAnswer(call.app, await admitQuestion(call, readQuery(call.request, questionSchema)));
});

export const POST = openRoute(async (call) =>
  streamAnswer(call.app, await admitQuestion(call, await readJson(call.request, questionSchema))),
);
