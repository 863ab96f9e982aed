import { requireCheck } from '@/lib/quality/checks/checks.ts';
import { runCheck } from '@/lib/quality/checks/run-checks.ts';
import { checkResultReply } from '@/lib/api/http/replies/checks.ts';
import { route } from '@/lib/api/http/route.ts';

export const POST = route(
  { summary: 'Run one check', access: 'documents:read', readOnly: true, reply: checkResultReply },
  async ({ app, id, request }) => runCheck(app, await requireCheck(app, id), request.signal),
);
