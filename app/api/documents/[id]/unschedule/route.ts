import { z } from 'zod';
import { revisionNumber, route } from '@/lib/api/index.ts';
import { requireDocument, unschedule } from '@/lib/knowledge/index.ts';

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
