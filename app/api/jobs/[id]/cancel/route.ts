import { jobReply } from '@/lib/http/replies/documents.ts';
import { route } from '@/lib/http/route.ts';
import { cancelJob } from '@/lib/jobs/jobs.ts';

export const POST = route({ summary: 'Cancel a job', access: 'documents:write', reply: jobReply }, ({ app, id }) =>
  cancelJob(app, id),
);
