import { requireCheck } from '@/lib/checks/checks.ts';
import { runCheck } from '@/lib/checks/run.ts';
import { checkResultReply } from '@/lib/http/replies/checks.ts';
import { route } from '@/lib/http/route.ts';

export const POST = route(
  { summary: 'Run one check', access: 'documents:read', readOnly: true, reply: checkResultReply },
  async ({ app, id, request }) => runCheck(app, await requireCheck(app, id), request.signal),
);
