import { z } from 'zod';
import { listJobs } from '@/db/queries/jobs.ts';
import { next, pageById, readPage } from '@/lib/api/http/paging.ts';
import { jobReply } from '@/lib/api/http/replies/documents.ts';
import { route } from '@/lib/api/http/route.ts';

export const GET = route(
  {
    summary: 'List the jobs, newest first',
    access: 'documents:read',
    query: z.object(pageById),
    reply: z.object({ jobs: z.array(jobReply), next }),
  },
  async ({ app, query }) => {
    const page = await readPage(query.limit, (size) => listJobs(app.db, size, query.cursor));
    return { jobs: page.rows, next: page.next };
  },
);
