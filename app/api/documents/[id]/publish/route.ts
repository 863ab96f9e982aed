import { z } from 'zod';
import { documentFields, documentOptions, revisionNumber, revisionReply, route } from '@/lib/api/index.ts';
import { publishRevision, requireDocument } from '@/lib/knowledge/index.ts';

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
