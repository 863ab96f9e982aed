import { z } from 'zod';
import { httpToolSchema, saveHttpTool, showTool, showTools } from '@/lib/answer/index.ts';
import { route, toolReply } from '@/lib/api/index.ts';

export const GET = route(
  {
    summary: 'List the tools',
    access: 'admin',
    reply: z.object({ tools: z.array(toolReply), hasChatModel: z.boolean() }),
  },
  async ({ app }) => ({ tools: await showTools(app), hasChatModel: (await app.chatModels()).length > 0 }),
);

export const POST = route(
  { summary: 'Add an HTTP tool', access: 'admin', body: httpToolSchema, status: 201, reply: toolReply },
  async ({ app, body, about }) => {
    about(body.name);
    return showTool(await saveHttpTool(app, body));
  },
);
