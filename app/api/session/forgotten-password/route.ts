import { z } from 'zod';
import { requestPasswordMail, route } from '@/lib/api/index.ts';
import { emailAddress } from '@/lib/platform/index.ts';

export const POST = route(
  {
    summary: 'Ask for a link that sets a new password',
    description: 'The reply is the same whether or not the address has an account.',
    access: 'open',
    body: z.object({ email: emailAddress }),
  },
  (call) => requestPasswordMail(call, call.body.email),
);
