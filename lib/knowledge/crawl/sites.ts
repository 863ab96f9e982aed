import { Duration } from 'luxon';
import { findDocument } from '../../../db/queries/documents.ts';
import { findOpenJob } from '../../../db/queries/jobs.ts';
import {
  claimDueSites,
  deleteSite,
  findSite,
  listSitePages,
  listSites,
  saveSite,
  type Site,
} from '../../../db/queries/sites.ts';
import { FootnoteError } from '../../common/index.ts';
import { cancelJob, type NewJob, type PlatformContext, submitJob, submitOnce } from '../../platform/index.ts';
import { deleteDocument } from '../ingest/publish.ts';

export const MAX_SITE_PAGES = 10_000;
const DEFAULT_PAGES = 200;

const SECONDS = { s: 1, m: 60, h: 3600, d: 86_400, w: 604_800 };
const NAMED = new Map([
  ['hourly', SECONDS.h],
  ['daily', SECONDS.d],
  ['weekly', SECONDS.w],
]);

/** Seconds between syncs, or null for "never". */
export function parseInterval(every: string): number | null {
  const text = every.trim().toLowerCase();
  if (text === 'never') return null;
  const [, amount, unit = 's'] =
    /^(\d+) ?(?:(s)(?:ec(?:ond)?s?)?)?$/.exec(text) ??
    /^(\d+) ?([mhdw])(?:in(?:ute)?s?|ours?|ays?|eeks?)?$/.exec(text) ??
    [];
  const seconds =
    NAMED.get(text) ??
    (amount
      ? Number(amount) * SECONDS[unit as keyof typeof SECONDS]
      : Duration.fromISO(text.toUpperCase()).as('seconds'));
  if (seconds >= SECONDS.m && seconds <= 366 * SECONDS.d) return Math.round(seconds);
  throw new FootnoteError(
    'invalid_request',
    'every must be from a minute to a year, written like 30m, 6h, 1d, daily, PT6H or a number of seconds; or never.',
  );
}

const crawlJob = ({ id, url }: Site): NewJob => ({ kind: 'crawl', subject: url, input: { siteId: id } });

/** Adds a site, or syncs a known one now. A known site keeps the settings that are not given. */
export async function requestCrawl(
  app: PlatformContext,
  { url, maxPages, every }: { url: string; maxPages?: number; every?: string },
): Promise<{ jobId: string; siteId: string }> {
  const everySeconds = every === undefined ? undefined : parseInterval(every);
  const nextSyncAt =
    typeof everySeconds === 'number' ? new Date(app.now().getTime() + everySeconds * 1000) : everySeconds;
  const site = await saveSite(
    app.db,
    { url: new URL(url).href, maxPages: maxPages ?? DEFAULT_PAGES },
    { maxPages, everySeconds, nextSyncAt },
  );
  return { jobId: await submitJob(app, crawlJob(site)), siteId: site.id };
}

export async function queueDueCrawls(app: PlatformContext): Promise<void> {
  for (const site of await claimDueSites(app.db, app.now())) await submitOnce(app, crawlJob(site));
}

/** Deletes its pages too: nothing would keep them up to date. */
export async function removeSite(app: PlatformContext, id: string): Promise<void> {
  const site = await findSite(app.db, id);
  if (!site) throw new FootnoteError('not_found', 'There is no such site. List them with GET /api/crawls.');
  const underWay = await findOpenJob(app.db, 'crawl', site.url);
  if (underWay) await cancelJob(app, underWay.id);
  for (const { url } of await listSitePages(app.db, id)) {
    const document = await findDocument(app.db, app.now(), { source: url });
    if (document) await deleteDocument(app, document.id);
  }
  await deleteSite(app.db, id);
}

export const pageOfSites = (app: PlatformContext, limit: number, after?: string): Promise<Site[]> =>
  listSites(app.db, limit, after);
