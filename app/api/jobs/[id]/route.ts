import { jobReply } from '@/lib/http/replies/documents.ts';
import { route } from '@/lib/http/route.ts';
import { getJob } from '@/lib/jobs/jobs.ts';

export const GET = route({ summary: 'Follow a job', access: 'documents:read', reply: jobReply }, ({ app, id }) =>
  getJob(app, id),
);
