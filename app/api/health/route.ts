import { z } from 'zod';
import { route } from '@/lib/api/index.ts';
import { checkHealth } from '@/lib/runtime/index.ts';

export const GET = route(
  {
    summary: 'Ask whether Footnote is ready',
    access: 'open',
    reply: z.object({ status: z.literal('ok'), warnings: z.array(z.string()).optional() }),
  },
  async ({ app, caller }) => {
    const { warnings } = await checkHealth(app);
    return { status: 'ok' as const, ...(caller && warnings.length > 0 && { warnings }) };
  },
);
