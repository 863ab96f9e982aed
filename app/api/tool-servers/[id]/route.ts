import { removeToolServer } from '@/lib/answer/index.ts';
import { route } from '@/lib/api/index.ts';

export const DELETE = route(
  { summary: 'Remove an MCP server and its tools', access: 'admin' },
  async ({ app, id, about }) => {
    about((await removeToolServer(app, id)).name);
  },
);
