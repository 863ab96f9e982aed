import { z } from 'zod';
import { toFoundPassage } from '@/lib/answer/passages/find-passages.ts';
import { foundPassagesReply } from '@/lib/api/http/replies/documents.ts';
import { route } from '@/lib/api/http/route.ts';
import { count } from '@/lib/api/http/schemas.ts';
import { scopeFields, staffScope } from '@/lib/api/http/scope.ts';
import { requireDocument } from '@/lib/knowledge/ingest/publish.ts';
import { findSimilarDocuments } from '@/lib/knowledge/search/similar.ts';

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
