import { z } from 'zod';
import { listInvitations, listMembers } from '@/db/queries/members.ts';
import { invitationReply, memberReply } from '@/lib/api/http/replies/access.ts';
import { route } from '@/lib/api/http/route.ts';

export const GET = route(
  {
    summary: 'List the members and open invitations',
    access: 'admin',
    reply: z.object({ members: z.array(memberReply), invitations: z.array(invitationReply) }),
  },
  async ({ app }) => ({
    members: await listMembers(app.db),
    invitations: (await listInvitations(app.db, app.now())).map((invitation) => invitationReply.parse(invitation)),
  }),
);
