import { issuePasswordLink } from '@/lib/platform/access/invitations.ts';
import { linkReply } from '@/lib/api/http/replies/access.ts';
import { route } from '@/lib/api/http/route.ts';

export const POST = route(
  { summary: 'Make a link that sets a new password', access: 'admin', status: 201, reply: linkReply },
  async ({ app, caller, id, about }) => {
    const link = await issuePasswordLink(app, caller, id);
    about(link.email!);
    return link;
  },
);
