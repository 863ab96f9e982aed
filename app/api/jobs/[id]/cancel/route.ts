import { jobReply, route } from '@/lib/api/index.ts';
import { cancelJob } from '@/lib/platform/index.ts';

export const POST = route({ summary: 'Cancel a job', access: 'documents:write', reply: jobReply }, ({ app, id }) =>
  cancelJob(app, id),
);
