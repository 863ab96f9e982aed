import robotsParser from 'robots-parser';
import { FootnoteError, MAX_SOURCE_LENGTH } from '../../common/index.ts';
import { USER_AGENT } from '../readers/html/robot-rules.ts';
import type { Fetcher } from './fetcher.ts';
import type { Failure } from './report.ts';
import { listPages, readSitemap, type Wanted } from './sitemap.ts';

export interface SiteMap {
  /** The start address, after its redirects. */
  start: string;
  seeds: string[];
  /** A sitemap lists its pages itself. */
  followsLinks: boolean;
  /** Sitemaps that could not be read. */
  failures: Failure[];
  isOnSite(url: string): boolean;
  /** Whether it is on the site, and robots.txt lets us fetch it. */
  isAllowed(url: string): boolean;
  /** An address in the one form that names its page, or undefined if it is no page of this site. */
  pageAt(url: string): string | undefined;
}

const MAX_PAUSE_SECONDS = 60;
const NOT_A_DOCUMENT =
  /\.(?:png|jpe?g|gif|webp|avif|svg|ico|css|m?js|map|woff2?|ttf|mp[34]|webm|mov|zip|gz|dmg|exe|xml|rss|json)$/i;
const TRACKING = /^(?:utm_|fbclid$|gclid$)/;

/** The same host, with or without "www", over http or https. */
function isSameSite(start: URL, other: string): boolean {
  const { protocol = '', host = '' } = URL.parse(other) ?? {};
  return /^https?:$/.test(protocol) && host.replace(/^www\./, '') === start.host.replace(/^www\./, '');
}

/** Reads robots.txt and the start address, to learn where to begin and what is allowed. */
export async function discoverSite(
  fetcher: Fetcher,
  startUrl: string,
  wanted: Omit<Wanted, 'isAllowed'>,
): Promise<SiteMap> {
  const start = new URL(startUrl);
  const isOnSite = (url: string): boolean => isSameSite(start, url);
  const robotsUrl = new URL('/robots.txt', start).href;
  // By RFC 9309, the file that a redirect leads to rules this site, whichever host it is on.
  const robotsFile = await fetcher.follow(robotsUrl, (url) => /^https?:/.test(url));
  if (robotsFile.status >= 500 || robotsFile.status === 429) {
    throw new FootnoteError(
      'unreachable',
      `${robotsUrl} answered ${robotsFile.status}, so nothing was crawled. Try again later.`,
    );
  }
  const robots = robotsParser(robotsUrl, robotsFile.bytes.toString('utf8', 0, 512_000));
  fetcher.pauseMs = Math.max(
    fetcher.pauseMs,
    1000 * Math.min(robots.getCrawlDelay(USER_AGENT) ?? 0, MAX_PAUSE_SECONDS),
  );
  const isAllowed = (url: string): boolean => {
    if (!isOnSite(url)) return false;
    const { pathname, search } = new URL(url);
    return robots.isAllowed(start.origin + pathname + search, USER_AGENT) === true;
  };
  if (!isAllowed(startUrl))
    throw new FootnoteError('forbidden', `The site's robots.txt does not let ${USER_AGENT} read ${startUrl}.`);

  function pageAt(link: string): string | undefined {
    if (!isOnSite(link)) return undefined;
    const url = Object.assign(new URL(link), { username: '', password: '' });
    // Only an application's route is kept of a fragment. Docsify adds a heading to it as ?id=name.
    url.hash = /^#(?:!\/?|\/)[^/?]/.test(url.hash) ? url.hash.replace(/\?id=(?!\d+$)[^&]*$|(?<=.)#.*/, '') : '';
    for (const name of [...url.searchParams.keys()]) if (TRACKING.test(name)) url.searchParams.delete(name);
    return NOT_A_DOCUMENT.test(url.pathname) || url.href.length > MAX_SOURCE_LENGTH ? undefined : url.href;
  }

  const first = await fetcher.follow(startUrl, isAllowed);
  if (first.status !== 200) {
    const reason = first.location
      ? `redirects to ${first.location}, which is another site or not allowed`
      : `answered ${first.status}`;
    throw new FootnoteError('unreachable', `${startUrl} ${reason}, so nothing was changed. Check the address.`);
  }
  const site = { start: pageAt(first.url) ?? first.url, isOnSite, isAllowed, pageAt };
  const sitemap = await readSitemap(first.bytes);
  if (!sitemap) return { ...site, seeds: [first.url], followsLinks: true, failures: [] };
  const isInScope = (url: string): boolean => isOnSite(url) && wanted.isInScope(url);
  const { pages, failures } = await listPages(fetcher, first.url, sitemap, { ...wanted, isAllowed, isInScope });
  return { ...site, seeds: pages, followsLinks: false, failures };
}
