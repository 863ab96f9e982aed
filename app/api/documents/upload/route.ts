import { staffRoute } from '@/lib/http/route.ts';
import { readUpload } from '@/lib/http/upload.ts';
import { queueUpload, waitForUpload } from '@/lib/ingest/upload.ts';

export const POST = staffRoute(async ({ app, request }) => {
  const jobId = await queueUpload(app, await readUpload(app, request));
  return /\brespond-async\b/i.test(request.headers.get('prefer') ?? '')
    ? Response.json({ jobId }, { status: 202, headers: { Location: `/api/jobs/${jobId}` } })
    : Response.json(await waitForUpload(app, jobId, request.signal));
});
