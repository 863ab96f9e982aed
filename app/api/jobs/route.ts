import { listJobs } from '@/db/queries/jobs.ts';
import { pageById } from '@/lib/http/paging.ts';
import { staffRoute } from '@/lib/http/route.ts';

export const GET = staffRoute(({ app, request }) =>
  pageById(request, 'jobs', (limit, after) => listJobs(app.db, limit, after)),
);
