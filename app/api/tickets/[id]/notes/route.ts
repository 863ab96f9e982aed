import { z } from 'zod';
import { privateNoteReply, route } from '@/lib/api/index.ts';
import { MAX_REPLY_LENGTH } from '@/lib/common/index.ts';
import { addStaffNote } from '@/lib/helpdesk/index.ts';
import { label } from '@/lib/platform/index.ts';

export const POST = route(
  {
    summary: 'Add a private note to a ticket',
    description: 'It is never shown to the customer, emailed, posted to the webhook or sent to a model.',
    access: 'tickets',
    body: z.object({ text: label(MAX_REPLY_LENGTH) }),
    status: 201,
    reply: privateNoteReply,
  },
  async ({ app, id, body, caller, about }) => {
    const { number, note } = await addStaffNote(app, id, body.text, caller);
    about(`Ticket #${number}`);
    return note;
  },
);
