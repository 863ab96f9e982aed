import { checkResultReply, route } from '@/lib/api/index.ts';
import { requireCheck, runCheck } from '@/lib/quality/index.ts';

export const POST = route(
  { summary: 'Run one check', access: 'documents:read', readOnly: true, reply: checkResultReply },
  async ({ app, id, request }) => runCheck(app, await requireCheck(app, id), request.signal),
);
