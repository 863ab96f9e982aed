import { z } from 'zod';
import { count, next, pageById, readPage, route } from '@/lib/api/index.ts';
import { MAX_SOURCE_LENGTH } from '@/lib/common/index.ts';
import { MAX_SITE_PAGES, pageOfSites, requestCrawl } from '@/lib/knowledge/index.ts';

const crawlSchema = z.object({
  url: z
    .url({ protocol: /^https?$/, error: 'must be an address that starts with http:// or https://' })
    .max(MAX_SOURCE_LENGTH)
    .refine((url) => !/^\w+:\/\/[^/]*@/.test(url), 'must not hold a user name or password'),
  maxPages: count(MAX_SITE_PAGES).optional(),
  every: z.union([z.string(), z.number().transform(String)], { error: 'must be a period such as 6h' }).optional(),
});

const siteReply = z.object({
  id: z.string(),
  url: z.string(),
  maxPages: z.int(),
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
