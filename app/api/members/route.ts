import { z } from 'zod';
import { invitationReply, memberReply, route } from '@/lib/api/index.ts';
import { getTeam } from '@/lib/platform/index.ts';

export const GET = route(
  {
    summary: 'List the members and open invitations',
    access: 'admin',
    reply: z.object({ members: z.array(memberReply), invitations: z.array(invitationReply) }),
  },
  async ({ app }) => {
    const { members, invitations } = await getTeam(app);
    return { members, invitations: invitations.map((invitation) => invitationReply.parse(invitation)) };
  },
);
