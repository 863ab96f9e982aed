import { z } from 'zod';
import { route } from '@/lib/api/http/route.ts';
import { revisionNumber } from '@/lib/api/http/schemas.ts';
import { diffRevisions } from '@/lib/knowledge/ingest/history.ts';

const diffReply = z.object({
  from: z.int(),
  to: z.int(),
  changes: z.array(z.object({ type: z.enum(['same', 'added', 'removed']), text: z.string() })),
});

export const GET = route(
  {
    summary: 'Compare two revisions',
    access: 'documents:read',
    query: z.object({ from: revisionNumber, to: revisionNumber }),
    reply: diffReply,
  },
  ({ app, id, query }) => diffRevisions(app, id, query),
);
