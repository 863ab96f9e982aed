import { z } from 'zod';
import { toFoundPassage } from '@/lib/answer/find-passages.ts';
import { readQuery } from '@/lib/http/input.ts';
import { staffRoute } from '@/lib/http/route.ts';
import { count } from '@/lib/http/schemas.ts';
import { scopeFields, staffScope } from '@/lib/http/scope.ts';
import { requireDocument } from '@/lib/ingest/publish.ts';
import { findSimilarDocuments } from '@/lib/search/similar.ts';

const similarSchema = z.object({ topK: count(100).default(5), ...scopeFields });

export const GET = staffRoute(async ({ app, request, id }) => {
  const input = readQuery(request, similarSchema);
  await requireDocument(app, id);
  const passages = await findSimilarDocuments(app, id, staffScope(app, input), input.topK);
  return Response.json(passages.map((passage) => toFoundPassage(passage, passage.cosine)));
});
