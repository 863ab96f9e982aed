import { z } from 'zod';
import { route } from '@/lib/http/route.ts';
import { revisionNumber } from '@/lib/http/schemas.ts';
import { unschedule } from '@/lib/ingest/drafts.ts';
import { requireDocument } from '@/lib/ingest/publish.ts';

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
