import { z } from 'zod';
import { next, pageByNumber, patternFields, patternReply, readPage, route } from '@/lib/api/index.ts';
import { createPattern, pageOfPatterns } from '@/lib/helpdesk/index.ts';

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
