import { z } from 'zod';
import { limitGuesses, role, route } from '@/lib/api/index.ts';
import { requireInvitation } from '@/lib/platform/index.ts';

export const POST = route(
  {
    summary: 'See what a one-time link is for',
    access: 'open',
    body: z.object({ token: z.string() }),
    reply: z.object({ email: z.string().nullable(), role, isMember: z.boolean() }),
  },
  async (call) => {
    const { app, body } = call;
    const invitation = await limitGuesses(call, undefined, () => requireInvitation(app.db, body.token, app.now()));
    return { email: invitation.email, role: invitation.role, isMember: invitation.memberId !== null };
  },
);
