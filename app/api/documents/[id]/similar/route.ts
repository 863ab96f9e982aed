import { z } from 'zod';
import { toFoundPassage } from '@/lib/answer/index.ts';
import { count, foundPassagesReply, route, scopeFields, staffScope } from '@/lib/api/index.ts';
import { findSimilarDocuments, requireDocument } from '@/lib/knowledge/index.ts';

export const GET = route(
  {
    summary: 'Find the documents nearest to one',
    access: 'documents:read',
    query: z.object({ topK: count(100).default(5), ...scopeFields }),
    reply: foundPassagesReply,
  },
  async ({ app, id, query }) => {
    await requireDocument(app, id);
    const passages = await findSimilarDocuments(app, id, await staffScope(app, query), query.topK);
    return passages.map((passage) => toFoundPassage(passage, passage.cosine));
  },
);
