import { z } from 'zod';
import { route } from '@/lib/api/index.ts';
import { listProviders, loadModelSetup } from '@/lib/models/index.ts';

export const GET = route(
  {
    summary: 'List the providers that are set up',
    description: '`quote`, which uses no chat model, is always among them.',
    access: 'ask',
    reply: z.object({ providers: z.array(z.object({ name: z.string(), defaultModel: z.string().nullable() })) }),
  },
  async ({ app }) => ({ providers: listProviders(await loadModelSetup(app)) }),
);
