import { z } from 'zod';
import { checkBody, checkReply, next, pageById, readPage, route } from '@/lib/api/index.ts';
import { addCheck, pageOfChecks } from '@/lib/quality/index.ts';

export const GET = route(
  {
    summary: 'List the checks',
    access: 'documents:read',
    query: z.object(pageById),
    reply: z.object({ checks: z.array(checkReply), next }),
  },
  async ({ app, query }) => {
    const page = await readPage(query.limit, (size) => pageOfChecks(app, size, query.cursor));
    return { checks: page.rows, next: page.next };
  },
);

export const POST = route(
  { summary: 'Save a check', access: 'documents:write', body: checkBody, reply: checkReply },
  async ({ app, body, about }) => {
    const check = await addCheck(app, body);
    about(`/api/checks/${check.id}`);
    return check;
  },
);
