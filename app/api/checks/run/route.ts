import { z } from 'zod';
import { runChecks } from '@/lib/quality/checks/run-checks.ts';
import { checkResultReply } from '@/lib/api/http/replies/checks.ts';
import { route } from '@/lib/api/http/route.ts';

export const POST = route(
  {
    summary: 'Run every check',
    access: 'documents:read',
    readOnly: true,
    reply: z.object({ passed: z.int(), failed: z.int(), results: z.array(checkResultReply) }),
  },
  ({ app, request }) => runChecks(app, request.signal),
);
