import { linkReply, route } from '@/lib/api/index.ts';
import { issuePasswordLink } from '@/lib/platform/index.ts';

export const POST = route(
  { summary: 'Make a link that sets a new password', access: 'admin', status: 201, reply: linkReply },
  async ({ app, caller, id, about }) => {
    const link = await issuePasswordLink(app, caller, id);
    about(link.email!);
    return link;
  },
);
