import { z } from 'zod';
import { next, pageByNumber, readPage } from '@/lib/api/http/paging.ts';
import { patternFields, patternReply } from '@/lib/api/http/replies/reviews.ts';
import { route } from '@/lib/api/http/route.ts';
import { createPattern, pageOfPatterns } from '@/lib/helpdesk/reviews/patterns.ts';

export const GET = route(
  {
    summary: 'List the review patterns',
    access: 'tickets',
    query: z.object(pageByNumber),
    reply: z.object({ patterns: z.array(patternReply), next }),
  },
  async ({ app, query }) => {
    const page = await readPage(query.limit, (size) => pageOfPatterns(app, size, query.cursor));
    return { patterns: page.rows.map(({ pattern }) => pattern), next: page.next };
  },
);

export const POST = route(
  { summary: 'Add a review pattern', access: 'tickets', body: patternFields, status: 201, reply: patternReply },
  ({ app, body, about }) => {
    about(body.name);
    return createPattern(app, body);
  },
);
