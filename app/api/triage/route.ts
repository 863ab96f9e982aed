import { z } from 'zod';
import { label } from '@/lib/platform/config/kinds.ts';
import { route } from '@/lib/api/http/route.ts';
import { MAX_TRIAGE_LENGTH, triage, triageSchema } from '@/lib/helpdesk/tickets/triage.ts';

export const POST = route(
  {
    summary: "Sort a customer's message by department and priority",
    access: 'tickets',
    readOnly: true,
    body: z.object({ text: label(MAX_TRIAGE_LENGTH) }),
    reply: triageSchema,
  },
  ({ app, body, request }) => triage(app, body.text, request.signal),
);
