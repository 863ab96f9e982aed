import { z } from 'zod';
import { route } from '@/lib/api/index.ts';
import { settleNameClash } from '@/lib/knowledge/index.ts';

export const POST = route(
  {
    summary: 'Choose what to keep, after an upload failed as unrelated',
    description:
      '`both` stores the new file under a numbered name. `jobId` is that of the new upload, if there is one.',
    access: 'documents:write',
    body: z.object({ keep: z.enum(['old', 'new', 'both']) }),
    reply: z.object({ jobId: z.string().nullable(), source: z.string() }),
  },
  async ({ app, id, body, about }) => {
    const outcome = await settleNameClash(app, id, body.keep);
    about(`${outcome.source}, keeping ${body.keep}`);
    return outcome;
  },
);
