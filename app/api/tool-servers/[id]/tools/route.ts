import { z } from 'zod';
import { allowanceSchema, allowRemoteTool, listOfferedTools, requireToolServer, showTool } from '@/lib/answer/index.ts';
import { jsonObject, route, toolReply } from '@/lib/api/index.ts';

const offeredReply = z.object({
  name: z.string(),
  title: z.string(),
  description: z.string(),
  inputSchema: jsonObject,
  saysReadOnly: z.boolean(),
});

export const GET = route(
  {
    summary: 'List the tools that an MCP server offers',
    access: 'admin',
    reply: z.object({ tools: z.array(offeredReply) }),
  },
  async ({ app, id }) => ({ tools: await listOfferedTools(app, await requireToolServer(app, id)) }),
);

export const POST = route(
  { summary: 'Allow a tool of an MCP server', access: 'admin', body: allowanceSchema, status: 201, reply: toolReply },
  async ({ app, id, body, about }) => {
    const tool = await allowRemoteTool(app, id, body);
    about(tool.name);
    return showTool(tool);
  },
);
