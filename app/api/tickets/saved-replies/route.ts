import { z } from 'zod';
import { route, savedReplyFields, savedReplyReply } from '@/lib/api/index.ts';
import { addSavedReply, getSavedReplies } from '@/lib/helpdesk/index.ts';

export const GET = route(
  {
    summary: 'List the saved replies, by title',
    access: 'tickets',
    reply: z.object({ savedReplies: z.array(savedReplyReply) }),
  },
  async ({ app }) => ({ savedReplies: await getSavedReplies(app) }),
);

export const POST = route(
  { summary: 'Add a saved reply', access: 'tickets', body: savedReplyFields, status: 201, reply: savedReplyReply },
  ({ app, body, about }) => {
    about(body.title);
    return addSavedReply(app, body);
  },
);
