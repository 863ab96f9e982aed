import { z } from 'zod';
import { route } from '@/lib/api/http/route.ts';
import { revisionNumber } from '@/lib/api/http/schemas.ts';
import { unschedule } from '@/lib/knowledge/ingest/drafts.ts';
import { requireDocument } from '@/lib/knowledge/ingest/publish.ts';

export const POST = route(
  {
    summary: 'Call off a scheduled revision',
    description: 'It becomes a draft again.',
    access: 'documents:write',
    body: z.object({ revision: revisionNumber.unwrap() }),
  },
  async ({ app, id, body, about }) => {
    about(`${(await requireDocument(app, id)).source}, revision ${body.revision}`);
    await unschedule(app, id, body.revision);
  },
);
