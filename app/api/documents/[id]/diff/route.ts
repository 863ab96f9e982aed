import { z } from 'zod';
import { revisionNumber, route } from '@/lib/api/index.ts';
import { diffRevisions } from '@/lib/knowledge/index.ts';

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
