import { z } from 'zod';
import { MODEL, modelReply, openAiErrors, route } from '@/lib/api/index.ts';

export const GET = route(
  {
    summary: 'List the one model, footnote',
    access: 'ask',
    reply: z.object({ object: z.literal('list'), data: z.array(modelReply) }),
    errors: openAiErrors,
  },
  async () => ({ object: 'list' as const, data: [MODEL] }),
);
