import { z } from 'zod';
import { addToolServer, serverSchema, showServer, showServers } from '@/lib/answer/index.ts';
import { route, toolServerReply } from '@/lib/api/index.ts';

export const GET = route(
  { summary: 'List the MCP servers', access: 'admin', reply: z.object({ servers: z.array(toolServerReply) }) },
  async ({ app }) => ({ servers: await showServers(app) }),
);

export const POST = route(
  { summary: 'Add an MCP server', access: 'admin', body: serverSchema, status: 201, reply: toolServerReply },
  async ({ app, body, about }) => {
    about(body.name);
    return showServer(await addToolServer(app, body));
  },
);
