import { httpToolSchema, removeTool, saveHttpTool, showTool } from '@/lib/answer/index.ts';
import { route, toolReply } from '@/lib/api/index.ts';

export const PUT = route(
  { summary: 'Change an HTTP tool', access: 'admin', body: httpToolSchema, reply: toolReply },
  async ({ app, id, body, about }) => {
    about(body.name);
    return showTool(await saveHttpTool(app, body, id));
  },
);

export const DELETE = route({ summary: 'Remove a tool', access: 'admin' }, async ({ app, id, about }) =>
  about((await removeTool(app, id)).name),
);
