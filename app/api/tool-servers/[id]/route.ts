import { deleteToolServer } from '@/db/queries/tools.ts';
import { route } from '@/lib/api/http/route.ts';
import { requireToolServer } from '@/lib/answer/tools/servers.ts';

export const DELETE = route(
  { summary: 'Remove an MCP server and its tools', access: 'admin' },
  async ({ app, id, about }) => {
    about((await requireToolServer(app, id)).name);
    await deleteToolServer(app.db, id);
  },
);
