import { route } from '@/lib/api/index.ts';
import { removeStaffNote } from '@/lib/helpdesk/index.ts';

export const DELETE = route(
  { summary: 'Delete a private note', description: 'Only its author or an admin may.', access: 'tickets' },
  async ({ app, id, params, caller, about }) =>
    about(`Ticket #${await removeStaffNote(app, id, params.noteId!, caller)}`),
);
