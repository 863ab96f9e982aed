import { z } from 'zod';
import { next, pageById, readPage, route } from '@/lib/api/index.ts';
import { pageOfSites, requestCrawl } from '@/lib/knowledge/index.ts';
import { crawlSchema } from './schema.ts';

const siteReply = z.object({
  id: z.string(),
  url: z.string(),
  maxPages: z.int(),
  scope: z.object({ path: z.string(), include: z.array(z.string()), exclude: z.array(z.string()) }).partial(),
  everySeconds: z.int().nullable(),
  nextSyncAt: z.date().nullable(),
});

export const POST = route(
  {
    summary: 'Add a site, or sync it now',
    access: 'documents:write',
    body: crawlSchema,
    status: 202,
    reply: z.object({ jobId: z.string(), siteId: z.string() }),
  },
  ({ app, body, about }) => {
    about(body.url);
    return requestCrawl(app, body);
  },
);

export const GET = route(
  {
    summary: 'List the sites',
    access: 'documents:read',
    query: z.object(pageById),
    reply: z.object({ sites: z.array(siteReply), next }),
  },
  async ({ app, query }) => {
    const page = await readPage(query.limit, (size) => pageOfSites(app, size, query.cursor));
    return { sites: page.rows, next: page.next };
  },
);
