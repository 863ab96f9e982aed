import { z } from 'zod';
import { route } from '@/lib/api/index.ts';
import { MAX_TRIAGE_LENGTH, triage, triageSchema } from '@/lib/helpdesk/index.ts';
import { label } from '@/lib/platform/index.ts';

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
