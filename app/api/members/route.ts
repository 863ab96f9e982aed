import { z } from 'zod';
import { invitationReply, memberReply } from '@/lib/api/http/replies/access.ts';
import { route } from '@/lib/api/http/route.ts';
import { getTeam } from '@/lib/platform/access/members.ts';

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
