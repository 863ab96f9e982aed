import { z } from 'zod';
import { audit } from '@/lib/platform/access/audit.ts';
import { emailAddress } from '@/lib/platform/config/kinds.ts';
import { right, role } from '@/lib/api/http/replies/access.ts';
import { noContent, route } from '@/lib/api/http/route.ts';
import { limitGuesses } from '@/lib/api/http/sign-in.ts';
import { loadSettings } from '@/lib/platform/settings/settings.ts';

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
