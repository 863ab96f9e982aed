import { z } from 'zod';
import { limit, next } from '@/lib/http/paging.ts';
import { documentReply } from '@/lib/http/replies/documents.ts';
import { route } from '@/lib/http/route.ts';
import { flag } from '@/lib/http/schemas.ts';
import { pageOfDocuments } from '@/lib/ingest/documents.ts';

export const GET = route(
  {
    summary: 'List the documents',
    access: 'documents:read',
    query: z.object({ limit, cursor: z.string().optional(), includeWithdrawn: flag.default(false) }),
    reply: z.object({ documents: z.array(documentReply), next }),
  },
  ({ app, query }) => pageOfDocuments(app, query),
);
