import { jobReply } from '@/lib/http/replies/documents.ts';
import { route } from '@/lib/http/route.ts';
import { retryJob } from '@/lib/jobs/jobs.ts';

export const POST = route(
  { summary: 'Retry a failed job', access: 'documents:write', reply: jobReply },
  ({ app, id }) => retryJob(app, id),
);
