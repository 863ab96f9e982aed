import { route } from '@/lib/api/index.ts';
import { unteach } from '@/lib/helpdesk/index.ts';

export const DELETE = route(
  { summary: 'Undo a taught question', description: 'The gaps that it closed open again.', access: 'documents:write' },
  async ({ app, id, about }) => about((await unteach(app, id)).source),
);
