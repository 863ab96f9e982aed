import { jobReply } from '@/lib/api/http/replies/documents.ts';
import { route } from '@/lib/api/http/route.ts';
import { getJob } from '@/lib/platform/jobs/jobs.ts';

export const GET = route({ summary: 'Follow a job', access: 'documents:read', reply: jobReply }, ({ app, id }) =>
  getJob(app, id),
);
