import { route } from '@/lib/api/http/route.ts';
import { unteach } from '@/lib/helpdesk/gaps/teach.ts';

export const DELETE = route(
  { summary: 'Undo a taught question', description: 'The gaps that it closed open again.', access: 'documents:write' },
  async ({ app, id, about }) => about((await unteach(app, id)).source),
);
