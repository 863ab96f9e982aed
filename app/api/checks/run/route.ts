import { z } from 'zod';
import { checkResultReply, route } from '@/lib/api/index.ts';
import { runChecks } from '@/lib/quality/index.ts';

export const POST = route(
  {
    summary: 'Run every check',
    access: 'documents:read',
    readOnly: true,
    reply: z.object({ passed: z.int(), failed: z.int(), results: z.array(checkResultReply) }),
  },
  ({ app, request }) => runChecks(app, request.signal),
);
