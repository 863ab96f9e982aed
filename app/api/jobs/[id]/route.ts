import { jobReply, route } from '@/lib/api/index.ts';
import { getJob } from '@/lib/platform/index.ts';

export const GET = route({ summary: 'Follow a job', access: 'documents:read', reply: jobReply }, ({ app, id }) =>
  getJob(app, id),
);
