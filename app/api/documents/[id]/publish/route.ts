import { z } from 'zod';
import { revisionReply } from '@/lib/api/http/replies/documents.ts';
import { route } from '@/lib/api/http/route.ts';
import { documentFields, revisionNumber } from '@/lib/api/http/schemas.ts';
import { documentOptions } from '@/lib/api/http/upload.ts';
import { publishRevision } from '@/lib/knowledge/ingest/history.ts';
import { requireDocument } from '@/lib/knowledge/ingest/publish.ts';

const { effectiveFrom, effectiveUntil } = documentFields;

export const POST = route(
  {
    summary: 'Publish a revision',
    description: 'Publishes the draft, or an older revision again. Dates, when one is given, replace both of its own.',
    access: 'documents:write',
    body: z.object({ revision: revisionNumber, effectiveFrom, effectiveUntil }),
    reply: revisionReply,
  },
  async ({ app, id, body, about }) => {
    const { source } = await requireDocument(app, id);
    const { effectiveFrom, effectiveUntil } = await documentOptions(app, body);
    const dates = (effectiveFrom ?? effectiveUntil) && { effectiveFrom, effectiveUntil };
    const published = await publishRevision(app, id, body.revision, dates);
    about(`${source}, revision ${published.revision}`);
    return published;
  },
);
