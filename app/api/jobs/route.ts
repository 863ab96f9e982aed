import { z } from 'zod';
import { next, pageById, readPage } from '@/lib/api/http/paging.ts';
import { jobReply } from '@/lib/api/http/replies/documents.ts';
import { route } from '@/lib/api/http/route.ts';
import { pageOfJobs } from '@/lib/platform/jobs/jobs.ts';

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
