import { z } from 'zod';
import { limitGuesses, noContent, right, role, route } from '@/lib/api/index.ts';
import { audit, emailAddress, loadSettings } from '@/lib/platform/index.ts';

const sessionReply = z.object({
  name: z.string(),
  scopes: z.array(right).readonly(),
  member: z.object({ id: z.string(), name: z.string(), role }).optional(),
  timeZone: z.string(),
});

export const GET = route(
  { summary: 'See who you are and what you may do', access: 'staff', reply: sessionReply },
  async ({ app, caller }) => ({ ...caller, timeZone: (await loadSettings(app)).timeZone }),
);

export const POST = route(
  { summary: 'Sign in', access: 'open', body: z.object({ email: emailAddress, password: z.string().max(1000) }) },
  async (call) => {
    const { email, password } = call.body;
    const cookies = await limitGuesses(call, email, () => call.app.sessions.signIn(email, password));
    await audit(call.app, email, 'Sign in');
    return noContent(cookies);
  },
);

export const DELETE = route({ summary: 'Sign out', access: 'staff', readOnly: true }, async ({ app, request }) =>
  noContent(await app.sessions.signOut(request.headers)),
);
