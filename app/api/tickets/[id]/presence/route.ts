import { z } from 'zod';
import { route, viewersReply } from '@/lib/api/index.ts';
import { ACTIVITIES, reportActivity } from '@/lib/helpdesk/index.ts';
import { oneOf } from '@/lib/platform/index.ts';

export const POST = route(
  {
    summary: 'Say that you have a ticket open, and learn who else has',
    description: 'It holds for 15 seconds, changes nothing in the ticket and is not audited.',
    access: 'tickets',
    readOnly: true,
    body: z.object({ activity: oneOf(...ACTIVITIES) }),
    reply: z.object({ viewers: viewersReply }),
  },
  async ({ app, id, body, caller }) => ({ viewers: await reportActivity(app, id, body.activity, caller) }),
);
