import { z } from 'zod';
import { findPassages } from '@/lib/answer/find-passages.ts';
import { readJson, readQuery } from '@/lib/http/input.ts';
import { type Call, staffRoute } from '@/lib/http/route.ts';
import { count, flag, history, questionText } from '@/lib/http/schemas.ts';
import { scopeFields, staffScope } from '@/lib/http/scope.ts';

const searchSchema = z.object({
  query: questionText,
  topK: count(100).default(5),
  history: history.default([]),
  rerank: flag.default(true),
  ...scopeFields,
});

async function respond({ app, request }: Call, input: z.infer<typeof searchSchema>): Promise<Response> {
  return Response.json(await findPassages(app, { ...input, scope: staffScope(app, input), signal: request.signal }));
}

export const GET = staffRoute(async (call) => respond(call, readQuery(call.request, searchSchema)));

export const POST = staffRoute(async (call) => respond(call, await readJson(call.request, searchSchema)));
