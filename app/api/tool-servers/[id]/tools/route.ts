import { z } from 'zod';
import { jsonObject, toolReply } from '@/lib/api/http/replies/tools.ts';
import { route } from '@/lib/api/http/route.ts';
import { showTool } from '@/lib/answer/tools/definitions.ts';
import { listOfferedTools } from '@/lib/answer/tools/mcp-tool.ts';
import { allowanceSchema, allowRemoteTool, requireToolServer } from '@/lib/answer/tools/servers.ts';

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
