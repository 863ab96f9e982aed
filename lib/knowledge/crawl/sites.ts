import { Duration } from 'luxon';
import { findDocument } from '../../../db/queries/documents.ts';
import { findOpenJob } from '../../../db/queries/jobs.ts';
import {
  claimDueSites,
  deleteSite,
  findSite,
  findSiteAt,
  isPageOfOtherSite,
  listSitePages,
  listSites,
  saveSite,
  type Site,
} from '../../../db/queries/sites.ts';
import { FootnoteError } from '../../common/index.ts';
import { cancelJob, type NewJob, type PlatformContext, submitJob, submitOnce } from '../../platform/index.ts';
import { deleteDocument } from '../ingest/publish.ts';
import type { PreviewInput } from './crawl.ts';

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

interface SiteRequest {
  url: string;
  maxPages?: number;
  /** Null removes it. */
  path?: string | null;
  include?: string[];
  exclude?: string[];
}

/** A known site keeps the settings that are not given. */
async function settingsFor(app: PlatformContext, given: SiteRequest): Promise<PreviewInput> {
  const url = new URL(given.url).href;
  const known = await findSiteAt(app.db, url);
  const { path = known?.scope.path, include = known?.scope.include, exclude = known?.scope.exclude } = given;
  const maxPages = given.maxPages ?? known?.maxPages ?? DEFAULT_PAGES;
  return { url, siteId: known?.id, maxPages, scope: { path: path ?? undefined, include, exclude } };
}

/** Adds a site, or syncs a known one now. */
export async function requestCrawl(
  app: PlatformContext,
  { every, ...given }: SiteRequest & { every?: string },
): Promise<{ jobId: string; siteId: string }> {
  const everySeconds = every === undefined ? undefined : parseInterval(every);
  const nextSyncAt =
    typeof everySeconds === 'number' ? new Date(app.now().getTime() + everySeconds * 1000) : everySeconds;
  const { url, maxPages, scope } = await settingsFor(app, given);
  const site = await saveSite(app.db, { url, maxPages }, { maxPages, scope, everySeconds, nextSyncAt });
  return { jobId: await submitJob(app, crawlJob(site)), siteId: site.id };
}

/** Starts a job that lists what `requestCrawl` would take. */
export async function requestPreview(app: PlatformContext, given: SiteRequest): Promise<{ jobId: string }> {
  const input = await settingsFor(app, given);
  return { jobId: await submitJob(app, { kind: 'crawl-preview', subject: `Preview of ${input.url}`, input }) };
}

export async function queueDueCrawls(app: PlatformContext): Promise<void> {
  for (const site of await claimDueSites(app.db, app.now())) await submitOnce(app, crawlJob(site));
}

/** Deletes its pages too, unless another site has them: nothing would keep them up to date. */
export async function removeSite(app: PlatformContext, id: string): Promise<void> {
  const site = await findSite(app.db, id);
  if (!site) throw new FootnoteError('not_found', 'There is no such site. List them with GET /api/crawls.');
  const underWay = await findOpenJob(app.db, 'crawl', site.url);
  if (underWay) await cancelJob(app, underWay.id);
  for (const { url } of await listSitePages(app.db, id)) {
    const document = await findDocument(app.db, app.now(), { source: url });
    if (document && !(await isPageOfOtherSite(app.db, id, url))) await deleteDocument(app, document.id);
  }
  await deleteSite(app.db, id);
}

export const pageOfSites = (app: PlatformContext, limit: number, after?: string): Promise<Site[]> =>
  listSites(app.db, limit, after);
