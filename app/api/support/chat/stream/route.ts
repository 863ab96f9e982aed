import { z } from 'zod';
import { admitQuestion, noContent, questionSchema, route, streamAnswer } from '@/lib/api/index.ts';

const description =
  'Unnamed events carry the text. A last event named `done` carries the answer as JSON, or one named `failure` an error.';
const events = { 'text/event-stream': z.string() };

export const GET = route(
  {
    summary: 'Ask a question, and stream the answer',
    description,
    access: 'open',
    query: questionSchema.omit({ history: true }),
    responses: { 200: events, 204: {} },
  },
  async (call) => {
    // An EventSource reconnects when a stream ends, and 204 is how it is told to stop.
    if (call.request.headers.has('last-event-id') || call.request.method === 'HEAD') return noContent();
    return streamAnswer(call.app, await admitQuestion(call, call.query));
  },
);

export const POST = route(
  {
    summary: 'Ask a question in a body, and stream the answer',
    description,
    access: 'open',
    body: questionSchema,
    responses: { 200: events },
  },
  async (call) => streamAnswer(call.app, await admitQuestion(call, call.body)),
);
