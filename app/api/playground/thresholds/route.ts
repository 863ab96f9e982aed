import { z } from 'zod';
import { THRESHOLDS } from '@/lib/answer/decide.ts';
import { route } from '@/lib/http/route.ts';

const needed = z.object({ quote: z.number(), write: z.number() });

export const GET = route(
  {
    summary: 'Read the confidence that an answer needs',
    description: 'For each strictness: to quote a passage, and to let a chat model try.',
    access: 'staff',
    reply: z.object({ lenient: needed, balanced: needed, strict: needed }),
  },
  async () => THRESHOLDS,
);
