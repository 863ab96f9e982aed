import { route, savedReplyFields, savedReplyReply } from '@/lib/api/index.ts';
import { changeSavedReply, removeSavedReply } from '@/lib/helpdesk/index.ts';

export const PUT = route(
  { summary: 'Change a saved reply', access: 'tickets', body: savedReplyFields, reply: savedReplyReply },
  ({ app, id, body, about }) => {
    about(body.title);
    return changeSavedReply(app, id, body);
  },
);

export const DELETE = route({ summary: 'Delete a saved reply', access: 'tickets' }, async ({ app, id, about }) =>
  about((await removeSavedReply(app, id)).title),
);
