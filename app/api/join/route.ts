import { z } from 'zod';
import { limitGuesses, newPassword, noContent, route } from '@/lib/api/index.ts';
import { acceptInvitation, audit, emailAddress, label } from '@/lib/platform/index.ts';

const joinSchema = z.object({
  token: z.string(),
  password: newPassword,
  name: label(100).optional(),
  email: emailAddress.optional(),
});

export const POST = route(
  { summary: 'Use a one-time link, and sign in', access: 'open', body: joinSchema },
  async (call) => {
    const { app, body } = call;
    const member = await limitGuesses(call, undefined, () => acceptInvitation(app, body));
    await audit(app, member.email, 'Use a one-time link', `as ${member.role}`);
    return noContent(await app.sessions.signIn(member.email, body.password));
  },
);
