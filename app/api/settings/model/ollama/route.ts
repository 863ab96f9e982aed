import { z } from 'zod';
import { offeredModelsReply, route } from '@/lib/api/index.ts';
import { lookForOllama } from '@/lib/models/index.ts';

export const POST = route(
  {
    summary: 'Look for Ollama on this host',
    description: 'It asks at Ollama’s usual address, or at `OLLAMA_BASE_URL` if that is set.',
    access: 'admin',
    readOnly: true,
    reply: offeredModelsReply.extend({ address: z.string().nullable().describe('Null when none answered.') }),
  },
  ({ app }) => lookForOllama(app),
);
