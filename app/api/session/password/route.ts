import { z } from 'zod';
import { limitGuesses, newPassword, noContent, route } from '@/lib/api/index.ts';
import { FootnoteError } from '@/lib/common/index.ts';
import { withdrawResetLinks } from '@/lib/platform/index.ts';

export const PUT = route(
  {
    summary: 'Change own password',
    access: 'staff',
    body: z.object({ currentPassword: z.string().max(1000), newPassword }),
  },
  async (call) => {
    const { app, request, caller, body } = call;
    if (!caller.member) throw new FootnoteError('forbidden', 'A key has no password. Sign in as a member.');
    const cookies = await limitGuesses(call, caller.name, () =>
      app.sessions.changePassword(request.headers, body.currentPassword, body.newPassword),
    );
    await withdrawResetLinks(app, caller.member.id);
    return noContent(cookies);
  },
);
