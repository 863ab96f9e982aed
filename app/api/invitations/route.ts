import { z } from 'zod';
import { invite } from '@/lib/access/invitations.ts';
import { emailAddress } from '@/lib/config/kinds.ts';
import { linkReply, role } from '@/lib/http/replies/access.ts';
import { route } from '@/lib/http/route.ts';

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
