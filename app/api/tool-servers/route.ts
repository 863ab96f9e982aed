import { z } from 'zod';
import { listToolServers } from '@/db/queries/tools.ts';
import { toolServerReply } from '@/lib/http/replies/tools.ts';
import { route } from '@/lib/http/route.ts';
import { addToolServer, serverSchema, showServer } from '@/lib/tools/servers.ts';

export const GET = route(
  { summary: 'List the MCP servers', access: 'admin', reply: z.object({ servers: z.array(toolServerReply) }) },
  async ({ app }) => ({ servers: (await listToolServers(app.db)).map(showServer) }),
);

export const POST = route(
  { summary: 'Add an MCP server', access: 'admin', body: serverSchema, status: 201, reply: toolServerReply },
  async ({ app, body, about }) => {
    about(body.name);
    return showServer(await addToolServer(app, body));
  },
);
