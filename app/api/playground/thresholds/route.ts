import { z } from 'zod';
import { THRESHOLDS } from '@/lib/answer/index.ts';
import { route } from '@/lib/api/index.ts';

const needed = z.object({ quote: z.number(), write: z.number() });

export const GET = route(
  {
    summary: 'Read the confidence that an answer needs',
    description: 'For each strictness: to quote a passage. `write` is always 0, since a chat model judges for itself.',
    access: 'staff',
    reply: z.object({ lenient: needed, balanced: needed, strict: needed }),
  },
  async () => ({
    lenient: { quote: THRESHOLDS.lenient, write: 0 },
    balanced: { quote: THRESHOLDS.balanced, write: 0 },
    strict: { quote: THRESHOLDS.strict, write: 0 },
  }),
);
