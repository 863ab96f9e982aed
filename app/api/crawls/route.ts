import { z } from 'zod';
import { listSites } from '@/db/queries/sites.ts';
import { MAX_SITE_PAGES, requestCrawl } from '@/lib/crawl/sites.ts';
import { readJson } from '@/lib/http/input.ts';
import { pageById } from '@/lib/http/paging.ts';
import { staffRoute } from '@/lib/http/route.ts';
import { count } from '@/lib/http/schemas.ts';
import { MAX_SOURCE_LENGTH } from '@/lib/ingest/limits.ts';

const crawlSchema = z.object({
  url: z
    .url({ protocol: /^https?$/, error: 'must be an address that starts with http:// or https://' })
    .max(MAX_SOURCE_LENGTH)
    .refine((url) => !/^\w+:\/\/[^/]*@/.test(url), 'must not hold a user name or password'),
  maxPages: count(MAX_SITE_PAGES).optional(),
  every: z.union([z.string(), z.number().transform(String)], { error: 'must be a period such as 6h' }).optional(),
});

export const POST = staffRoute(async ({ app, request }) =>
  Response.json(await requestCrawl(app, await readJson(request, crawlSchema)), { status: 202 }),
);

export const GET = staffRoute(({ app, request }) =>
  pageById(request, 'sites', (limit, after) => listSites(app.db, limit, after)),
);
