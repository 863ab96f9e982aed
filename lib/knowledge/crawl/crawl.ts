import { z } from 'zod';
import { findDocument } from '../../../db/queries/documents.ts';
import type { StoredJob } from '../../../db/queries/jobs.ts';
import {
  deleteSitePage,
  findSite,
  isPageOfOtherSite,
  listSitePages,
  saveSitePage,
  type Site,
} from '../../../db/queries/sites.ts';
import { FootnoteError, type JobControl } from '../../common/index.ts';
import type { IngestContext } from '../context.ts';
import { ingestDocument } from '../ingest/ingest.ts';
import { withdrawDocument } from '../ingest/publish.ts';
import { discoverSite } from './discover.ts';
import { Fetcher } from './fetcher.ts';
import { Renderer } from './render.ts';
import { type CrawlPreview, type CrawlReport, groupByReason } from './report.ts';
import { whyOutOfScope } from './scope.ts';
import { type Plan, unreadable, walk, type Walked } from './walk.ts';

export type PreviewInput = Pick<Site, 'url' | 'maxPages' | 'scope'> & { siteId?: string };

/** How many addresses a job's result names, since every list of jobs carries it. */
const LISTED = { bySync: 20, byPreview: 200, pages: 1000 };

async function walkSite(app: IngestContext, url: string, plan: Plan, signal?: AbortSignal): Promise<Walked> {
  const fetcher = new Fetcher(app.config.ALLOWED_PRIVATE_HOSTS, signal);
  const renderer = new Renderer(app.config, url, signal);
  try {
    const isInScope = (page: string): boolean => !whyOutOfScope(plan.scope, page);
    const map = await discoverSite(fetcher, url, { isInScope, maxPages: plan.maxPages });
    return await walk({ map, fetcher, renderer, parser: app.parser }, plan);
  } finally {
    await Promise.all([fetcher.close(), renderer.close()]);
  }
}

export async function crawlSite(
  app: IngestContext,
  job: StoredJob,
  { signal, onProgress }: JobControl,
): Promise<CrawlReport> {
  const site = await findSite(app.db, z.object({ siteId: z.uuid() }).parse(job.input).siteId);
  if (!site) throw new FootnoteError('cancelled', 'The site was removed.');
  const known = new Map((await listSitePages(app.db, site.id)).map((page) => [page.url, page]));
  const counts = { changed: 0, unchanged: 0, withdrawn: 0 };
  const plan: Plan = {
    ...site,
    known: new Set(known.keys()),
    onProgress,
    async stored(url) {
      const isLive =
        known.get(url)?.signs && (await findDocument(app.db, app.now(), { source: url }))?.state === 'live';
      return isLive ? known.get(url) : undefined;
    },
    async take({ content, ...page }) {
      const { url } = page;
      const result =
        content && (await ingestDocument(app, { source: url, origin: 'crawl', url, ...content }, { signal }));
      if (content) await saveSitePage(app.db, { ...page, siteId: site.id });
      counts[result?.changed ? 'changed' : 'unchanged']++;
    },
  };
  const { leftOut, failures, reachedLimit } = await walkSite(app, site.url, plan, signal);
  const groups = groupByReason(leftOut, LISTED.bySync);
  // A site where nothing can be read is down, broken or wrongly set up, not empty.
  if (counts.changed + counts.unchanged === 0)
    throw unreadable(failures.at(-1)?.error ?? `Every page was left out. ${groups[0]?.explanation ?? ''}`.trim());

  for (const [url, reason] of leftOut) {
    if (!known.has(url) || reason === 'limit') continue;
    // Two sites may share a page, which one of them still wants.
    const isShared =
      ['outside', 'excluded', 'old_version'].includes(reason) && (await isPageOfOtherSite(app.db, site.id, url));
    const document = isShared ? undefined : await findDocument(app.db, app.now(), { source: url });
    if (document) await withdrawDocument(app, document);
    await deleteSitePage(app.db, site.id, url);
    if (!isShared) counts.withdrawn++;
  }
  return { ...counts, reachedLimit, failures, leftOut: groups };
}

/** Walks a site as a sync would, and stores nothing. */
export async function previewSite(
  app: IngestContext,
  job: StoredJob,
  { signal, onProgress }: JobControl,
): Promise<CrawlPreview> {
  const { url, siteId, ...settings } = job.input as PreviewInput;
  const pages: CrawlPreview['pages'] = [];
  const plan: Plan = {
    ...settings,
    known: new Set(siteId ? (await listSitePages(app.db, siteId)).map((page) => page.url) : []),
    onProgress,
    stored: async () => undefined,
    take: async (page) => void pages.push({ url: page.url, title: page.signs.titles?.find(Boolean) }),
  };
  const { leftOut, ...walked } = await walkSite(app, url, plan, signal);
  return {
    ...walked,
    pageCount: pages.length,
    pages: pages.slice(0, LISTED.pages),
    leftOut: groupByReason(leftOut, LISTED.byPreview),
  };
}
