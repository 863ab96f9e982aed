import { jobReply } from '@/lib/api/http/replies/documents.ts';
import { route } from '@/lib/api/http/route.ts';
import { retryJob } from '@/lib/platform/jobs/jobs.ts';

export const POST = route(
  { summary: 'Retry a failed job', access: 'documents:write', reply: jobReply },
  ({ app, id }) => retryJob(app, id),
);
