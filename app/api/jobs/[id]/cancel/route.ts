import { jobReply } from '@/lib/api/http/replies/documents.ts';
import { route } from '@/lib/api/http/route.ts';
import { cancelJob } from '@/lib/platform/jobs/jobs.ts';

export const POST = route({ summary: 'Cancel a job', access: 'documents:write', reply: jobReply }, ({ app, id }) =>
  cancelJob(app, id),
);
