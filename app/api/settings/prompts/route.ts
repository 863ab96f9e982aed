import { z } from 'zod';
import { listAnswerPrompts, saveAnswerPrompt } from '@/lib/answer/index.ts';
import { limit, route } from '@/lib/api/index.ts';
import { label } from '@/lib/platform/index.ts';

const promptReply = z.object({ version: z.int(), text: z.string(), isShipped: z.boolean(), author: z.string().nullable(), createdAt: z.date().nullable() });

export const GET = route({ summary: 'List the versions of the answer prompt', description: 'Newest first. The first is in use.', access: 'admin', query: z.object({ limit }), reply: z.object({ prompts: z.array(promptReply) }) }, async ({ app, query }) => ({ prompts: await listAnswerPrompts(app, query.limit) }));

export const POST = route({ summary: 'Save a version of the answer prompt', access: 'admin', body: z.object({ text: label(20_000) }), status: 201, reply: promptReply }, async ({ app, caller, body, about }) => {
  const prompt = await saveAnswerPrompt(app, body.text, caller.name);
  about(`version ${prompt.version}`);
  return prompt;
});
