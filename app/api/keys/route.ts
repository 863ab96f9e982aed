import { z } from 'zod';
import { keyReply, right, route } from '@/lib/api/index.ts';
import { createKey, getKeys, label } from '@/lib/platform/index.ts';

export const GET = route(
  { summary: 'List the API keys', access: 'admin', reply: z.object({ keys: z.array(keyReply) }) },
  async ({ app }) => ({ keys: await getKeys(app) }),
);

export const POST = route(
  {
    summary: 'Make an API key',
    access: 'admin',
    body: z.object({ name: label(100), scopes: z.array(right).min(1, 'must name at least one scope') }),
    status: 201,
    reply: keyReply.extend({ key: z.string().describe('Given only here.') }),
  },
  async ({ app, body, about }) => {
    const made = await createKey(app, body.name, body.scopes);
    about(`${made.name}: ${made.scopes.join(', ')}`);
    return made;
  },
);
