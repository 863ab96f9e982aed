import { z } from 'zod';
import { findPassages, type FoundPassage } from '@/lib/answer/index.ts';
import {
  type Call,
  count,
  flag,
  foundPassagesReply,
  history,
  questionText,
  route,
  scopeFields,
  staffScope,
} from '@/lib/api/index.ts';

const searchSchema = z.object({
  query: questionText,
  topK: count(100).default(5),
  rerank: flag.default(true),
  ...scopeFields,
});
const withHistory = searchSchema.extend({ history: history.default([]) });

async function respond({ app, request }: Call, input: z.infer<typeof withHistory>): Promise<FoundPassage[]> {
  return findPassages(app, { ...input, scope: await staffScope(app, input), signal: request.signal });
}

const shared = { access: 'documents:read', reply: foundPassagesReply } as const;

export const GET = route({ ...shared, summary: 'Search the documents', query: searchSchema }, (call) =>
  respond(call, { ...call.query, history: [] }),
);

export const POST = route(
  { ...shared, summary: 'Search the documents, within a conversation', body: withHistory, readOnly: true },
  (call) => respond(call, call.body),
);
