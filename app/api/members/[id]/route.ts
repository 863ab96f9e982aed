import { z } from 'zod';
import { memberReply, role, route } from '@/lib/api/index.ts';
import { changeRole, removeMember } from '@/lib/platform/index.ts';

export const PATCH = route(
  { summary: "Change a member's role", access: 'admin', body: z.object({ role }), reply: memberReply },
  async ({ app, id, body, about }) => {
    const member = await changeRole(app, id, body.role);
    about(`${member.email}, to ${member.role}`);
    return member;
  },
);

export const DELETE = route({ summary: 'Remove a member', access: 'admin' }, async ({ app, id, about }) =>
  about((await removeMember(app, id)).email),
);
