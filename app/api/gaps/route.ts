import { z } from 'zod';
import { pageOfGaps } from '@/lib/helpdesk/gaps/group.ts';
import { readRankedPage } from '@/lib/api/http/paging-by-offset.ts';
import { next, pageByNumber } from '@/lib/api/http/paging.ts';
import { gapReply } from '@/lib/api/http/replies/gaps.ts';
import { route } from '@/lib/api/http/route.ts';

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
