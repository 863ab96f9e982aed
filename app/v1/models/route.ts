import { z } from 'zod';
import { route } from '@/lib/api/http/route.ts';
import { openAiErrors } from '@/lib/api/openai/errors.ts';
import { MODEL, modelReply } from '@/lib/api/openai/model.ts';

export const GET = route(
  {
    summary: 'List the one model, footnote',
    access: 'ask',
    reply: z.object({ object: z.literal('list'), data: z.array(modelReply) }),
    errors: openAiErrors,
  },
  async () => ({ object: 'list' as const, data: [MODEL] }),
);
