import { z } from 'zod';
import { route } from '@/lib/http/route.ts';
import { openAiErrors } from '@/lib/openai-protocol/errors.ts';
import { MODEL, modelReply } from '@/lib/openai-protocol/model.ts';

export const GET = route(
  {
    summary: 'List the one model, footnote',
    access: 'ask',
    reply: z.object({ object: z.literal('list'), data: z.array(modelReply) }),
    errors: openAiErrors,
  },
  async () => ({ object: 'list' as const, data: [MODEL] }),
);
