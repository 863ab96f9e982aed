import { z } from 'zod';
import { callTool, checkedArguments, requireTool } from '@/lib/answer/index.ts';
import { jsonObject, route } from '@/lib/api/index.ts';
import { FootnoteError } from '@/lib/common/index.ts';

const trialSchema = z.object({
  arguments: jsonObject.default({}),
  customerId: z
    .string()
    .regex(/^[!-~]{1,200}$/, 'must be up to 200 ASCII characters')
    .optional(),
});
const resultReply = z.object({
  outcome: z.enum(['done', 'declined', 'failed']),
  lines: z.array(z.string()),
  error: z.string().optional(),
  ms: z.int(),
});

export const POST = route(
  { summary: 'Try a tool that changes nothing', access: 'admin', body: trialSchema, reply: resultReply },
  async ({ app, id, body, about }) => {
    const tool = await requireTool(app, id);
    if (tool.changes)
      throw new FootnoteError('conflict', 'This tool changes something, so only a customer can set it off.');
    about(tool.name);
    return callTool(app, tool, { ...body, arguments: checkedArguments(tool, body.arguments) }, 'a trial by staff');
  },
);
