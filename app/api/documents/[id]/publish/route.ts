import { z } from 'zod';
import { route } from '@/lib/http/route.ts';
import { revisionNumber } from '@/lib/http/schemas.ts';
import { publishRevision } from '@/lib/ingest/history.ts';
import { requireDocument } from '@/lib/ingest/publish.ts';

export const POST = route(
  {
    summary: 'Publish a revision',
    description: 'Publishes the draft, or an older revision again.',
    access: 'documents:write',
    body: z.object({ revision: revisionNumber }),
    reply: z.object({ documentId: z.string(), revision: z.int() }),
  },
  async ({ app, id, body, about }) => {
    const { source } = await requireDocument(app, id);
    const published = await publishRevision(app, id, body.revision);
    about(`${source}, revision ${published.revision}`);
    return published;
  },
);
