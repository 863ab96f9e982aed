import { z } from 'zod';
import { jobReply, next, pageById, readPage, route } from '@/lib/api/index.ts';
import { pageOfJobs } from '@/lib/platform/index.ts';

export const GET = route(
  {
    summary: 'List the jobs, newest first',
    access: 'documents:read',
    query: z.object(pageById),
    reply: z.object({ jobs: z.array(jobReply), next }),
  },
  async ({ app, query }) => {
    const page = await readPage(query.limit, (size) => pageOfJobs(app, size, query.cursor));
    return { jobs: page.rows, next: page.next };
  },
);
