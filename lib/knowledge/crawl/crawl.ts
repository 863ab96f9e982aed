import { z } from 'zod';
import { findDocument } from '../../../db/queries/documents.ts';
import type { StoredJob } from '../../../db/queries/jobs.ts';
import {
  deleteSitePage,
  findSite,
  listSitePages,
  saveSitePage,
  type Site,
  type SitePage,
} from '../../../db/queries/sites.ts';
import { FootnoteError, isFootnoteError, type JobControl } from '../../common/index.ts';
import type { IngestContext } from '../context.ts';
import { ingestDocument } from '../ingest/ingest.ts';
import { withdrawDocument } from '../ingest/publish.ts';
import { discoverSite, type SiteMap } from './discover.ts';
import { Fetcher } from './fetcher.ts';

export interface CrawlReport {
  changed: number;
  unchanged: number;
  withdrawn: number;
  /** Whether pages were left unread because of `maxPages`. */
  reachedLimit: boolean;
  failures: { url: string; error: string }[];
}

interface Crawl {
  app: IngestContext;
  site: Site;
  map: SiteMap;
  fetcher: Fetcher;
  signal?: AbortSignal;
}

interface Visit {
  outcome: 'changed' | 'unchanged' | 'gone';
  links: string[];
}

/** This many failures in a row are an outage, which more requests would not help. */
const OUTAGE = 5;
/** Redirects, dead links and empty pages do not count as pages, but they must end too. */
const REQUESTS_PER_PAGE = 3;

export async function crawlSite(
  app: IngestContext,
  job: StoredJob,
  { signal, onProgress }: JobControl,
): Promise<CrawlReport> {
  const site = await findSite(app.db, z.object({ siteId: z.uuid() }).parse(job.input).siteId);
  if (!site) throw new FootnoteError('cancelled', 'The site was removed.');
  const fetcher = new Fetcher(app.config.ALLOWED_PRIVATE_HOSTS, signal);
  try {
    return await walk({ app, site, fetcher, signal, map: await discoverSite(fetcher, site.url) }, onProgress);
  } finally {
    await fetcher.close();
  }
}

async function walk(crawl: Crawl, onProgress: JobControl['onProgress']): Promise<CrawlReport> {
  const { app, site, map } = crawl;
  const known = new Map((await listSitePages(app.db, site.id)).map((page) => [page.url, page]));
  // Known pages are always checked, so that none goes stale beyond the limit or after losing its links.
  const pending = new Set([...known.keys(), ...map.seeds.flatMap((url) => map.admit(url) ?? [])]);
  const report: CrawlReport = { changed: 0, unchanged: 0, withdrawn: 0, reachedLimit: false, failures: [] };
  const gone: string[] = [];
  let visited = 0;
  let failedInARow = 0;
  for (const url of pending) {
    const isFull = report.changed + report.unchanged >= site.maxPages || visited >= site.maxPages * REQUESTS_PER_PAGE;
    if ((report.reachedLimit = isFull && !known.has(url))) break;
    onProgress?.(visited++, Math.max(visited, Math.min(pending.size, site.maxPages)));
    try {
      const { outcome, links } = map.admit(url)
        ? await visit(crawl, url, known.get(url))
        : { outcome: 'gone' as const, links: [] };
      if (outcome !== 'gone') report[outcome]++;
      else if (known.has(url)) gone.push(url);
      for (const link of links) pending.add(link);
      failedInARow = 0;
    } catch (error) {
      if (!isFootnoteError(error) || ['cancelled', 'model_failed'].includes(error.code)) throw error;
      report.failures.push({ url, error: error.message });
      if (error.code === 'unreachable' && ++failedInARow === OUTAGE) break;
    }
  }
  // A site where nothing can be read is down or broken, not empty.
  if (failedInARow === OUTAGE || report.changed + report.unchanged === 0) {
    const reason = report.failures.at(-1)?.error ?? 'No page had any text.';
    throw new FootnoteError('unreachable', `The site could not be read, so nothing was withdrawn. ${reason}`);
  }
  for (const url of gone) {
    const document = await findDocument(app.db, app.now(), { source: url });
    if (document) await withdrawDocument(app, document);
    await deleteSitePage(app.db, site.id, url);
    report.withdrawn++;
  }
  return report;
}

async function visit({ app, site, map, fetcher, signal }: Crawl, url: string, known?: SitePage): Promise<Visit> {
  const held = known && (await findDocument(app.db, app.now(), { source: url }))?.state === 'live' ? known : undefined;
  const { status, headers, location, bytes } = await fetcher.get(url, {
    ...(held?.etag && { 'If-None-Match': held.etag }),
    ...(held?.lastModified && { 'If-Modified-Since': held.lastModified }),
  });
  const admitted = (urls: string[]): string[] => [...new Set(urls.flatMap((link) => map.admit(link) ?? []))];
  if (status === 304 && held) return { outcome: 'unchanged', links: admitted(held.links) };
  if (status === 404 || status === 410) return { outcome: 'gone', links: [] };
  // A temporary redirect of a known page is how many sites show a maintenance notice.
  const hasMoved = status === 301 || status === 308 || !known;
  if (location && hasMoved) return { outcome: 'gone', links: admitted([location]) };
  if (status !== 200) throw new FootnoteError('unreachable', `${url} answered ${status}.`);

  const type = headers.get('content-type') ?? '';
  const charset = /charset="?([\w-]+)/i.exec(type)?.[1];
  const page = /html/i.test(type) ? await app.parser.call('links', { name: url, url, bytes, charset }) : undefined;
  const links = map.followsLinks && page && !page.nofollow ? admitted(page.urls) : [];
  if (page?.noindex || /noindex/i.test(headers.get('x-robots-tag') ?? '')) return { outcome: 'gone', links };
  // A page that only differs from its canonical address by a query is the same page.
  const canonical = page?.canonical && map.admit(page.canonical);
  if (canonical && canonical !== url && canonical === url.replace(/\?.*/, ''))
    return { outcome: 'gone', links: [canonical, ...links] };

  try {
    const { changed } = await ingestDocument(app, { source: url, origin: 'crawl', url, bytes, charset }, { signal });
    await saveSitePage(app.db, {
      siteId: site.id,
      url,
      etag: headers.get('etag'),
      lastModified: headers.get('last-modified'),
      links,
    });
    return { outcome: changed ? 'changed' : 'unchanged', links };
  } catch (error) {
    // An index page may be all links.
    if (isFootnoteError(error) && error.code === 'empty' && !known) return { outcome: 'gone', links };
    throw error;
  }
}
