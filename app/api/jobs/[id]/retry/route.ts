import { jobReply, route } from '@/lib/api/index.ts';
import { retryJob } from '@/lib/platform/index.ts';

export const POST = route(
  { summary: 'Retry a failed job', access: 'documents:write', reply: jobReply },
  ({ app, id }) => retryJob(app, id),
);
