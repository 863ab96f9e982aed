import { z } from 'zod';
import { route } from '@/lib/api/index.ts';
import { requestPreview } from '@/lib/knowledge/index.ts';
import { crawlSchema } from '../schema.ts';

export const POST = route(
  {
    summary: 'List the pages that a crawl would take and leave, storing none',
    access: 'documents:write',
    body: crawlSchema,
    status: 202,
    reply: z.object({ jobId: z.string() }),
  },
  ({ app, body, about }) => {
    about(body.url);
    return requestPreview(app, body);
  },
);
