import { z } from 'zod';
import { linkReply, role, route } from '@/lib/api/index.ts';
import { emailAddress, invite } from '@/lib/platform/index.ts';

export const POST = route(
  {
    summary: 'Invite a member',
    access: 'admin',
    body: z.object({ email: emailAddress, role }),
    status: 201,
    reply: linkReply,
  },
  ({ app, caller, body, about }) => {
    about(`${body.email}, as ${body.role}`);
    return invite(app, caller, body.email, body.role);
  },
);
