import { z } from 'zod';
import { invite } from '@/lib/platform/access/invitations.ts';
import { emailAddress } from '@/lib/platform/config/kinds.ts';
import { linkReply, role } from '@/lib/api/http/replies/access.ts';
import { route } from '@/lib/api/http/route.ts';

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
