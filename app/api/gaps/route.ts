import { z } from 'zod';
import { gapReply, next, pageByNumber, readRankedPage, route } from '@/lib/api/index.ts';
import { pageOfGaps } from '@/lib/helpdesk/index.ts';

export const GET = route(
  {
    summary: 'List the refused and thumbed-down questions by meaning, most asked first',
    access: 'conversations:read',
    query: z.object(pageByNumber),
    reply: z.object({ gaps: z.array(gapReply), next }),
  },
  async ({ app, query }) => {
    const page = await readRankedPage(query, (limit, offset) => pageOfGaps(app, limit, offset));
    return { gaps: page.rows, next: page.next };
  },
);
