import { staffRoute, textResponse } from '@/lib/http/route.ts';
import { describeSync, syncFolder } from '@/lib/ingest/sync-folder.ts';

export const POST = staffRoute(async ({ app, request }) => {
  const report = await syncFolder(app);
  return request.headers.get('accept') === 'application/json'
    ? Response.json(report)
    : textResponse(describeSync(report));
});
