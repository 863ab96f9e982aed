import { promisify } from 'node:util';
import { gunzip } from 'node:zlib';
import { Parser } from 'htmlparser2';
import robotsParser from 'robots-parser';
import { FootnoteError, MAX_FILE_BYTES, MAX_MARKUP_DEPTH, MAX_SOURCE_LENGTH } from '../../common/index.ts';
import { type Fetcher, USER_AGENT } from './fetcher.ts';

export interface SiteMap {
  seeds: string[];
  /** A sitemap lists its pages itself. */
  followsLinks: boolean;
  /** An address in the one form that names its page, or undefined if it is not to be fetched. */
  admit(url: string): string | undefined;
}

const MAX_PAUSE_SECONDS = 60;
const MAX_SITEMAPS = 50;
const NOT_A_DOCUMENT =
  /\.(?:png|jpe?g|gif|webp|avif|svg|ico|css|m?js|map|woff2?|ttf|mp[34]|webm|mov|zip|gz|dmg|exe|xml|rss|json)$/i;
const TRACKING = /^(?:utm_|fbclid$|gclid$)/;

/** The same host, with or without "www", over http or https. */
function isSameSite(start: URL, other: string): boolean {
  const { protocol, host } = new URL(other);
  return /^https?:$/.test(protocol) && host.replace(/^www\./, '') === start.host.replace(/^www\./, '');
}

/** Reads robots.txt and the start address, to learn where to begin and what is allowed. */
export async function discoverSite(fetcher: Fetcher, startUrl: string): Promise<SiteMap> {
  const start = new URL(startUrl);
  const onSite = (url: string): boolean => isSameSite(start, url);
  const robotsUrl = new URL('/robots.txt', start).href;
  const robotsFile = await fetcher.follow(robotsUrl, onSite);
  if (robotsFile.status >= 500 || robotsFile.status === 429) {
    throw new FootnoteError(
      'unreachable',
      `${robotsUrl} answered ${robotsFile.status}, so nothing was crawled. Try again later.`,
    );
  }
  const robots = robotsParser(robotsUrl, robotsFile.bytes.toString('utf8', 0, 500_000));
  fetcher.pauseMs = Math.max(
    fetcher.pauseMs,
    1000 * Math.min(robots.getCrawlDelay(USER_AGENT) ?? 0, MAX_PAUSE_SECONDS),
  );
  const isAllowed = (url: string): boolean => {
    if (!URL.canParse(url) || !onSite(url)) return false;
    const { pathname, search } = new URL(url);
    return robots.isAllowed(start.origin + pathname + search, USER_AGENT) === true;
  };
  if (!isAllowed(startUrl))
    throw new FootnoteError('forbidden', `The site's robots.txt does not let ${USER_AGENT} read ${startUrl}.`);

  function admit(link: string): string | undefined {
    if (!isAllowed(link)) return undefined;
    const url = Object.assign(new URL(link), { hash: '', username: '', password: '' });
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
  const sitemap = await readSitemap(first.bytes);
  if (!sitemap) return { seeds: [first.url], followsLinks: true, admit };

  const { pages, sitemaps } = sitemap;
  for (const url of sitemaps.filter(isAllowed).slice(0, MAX_SITEMAPS)) {
    for (const page of (await readSitemap((await fetcher.follow(url, isAllowed)).bytes))?.pages ?? []) pages.push(page);
  }
  return { seeds: pages, followsLinks: false, admit };
}

async function readSitemap(bytes: Buffer): Promise<{ pages: string[]; sitemaps: string[] } | undefined> {
  const isPacked = bytes[0] === 0x1f && bytes[1] === 0x8b;
  const xml = String(
    isPacked ? await promisify(gunzip)(bytes, { maxOutputLength: MAX_FILE_BYTES }).catch(() => '') : bytes,
  );
  const root = /<(urlset|sitemapindex)[\s>]/.exec(xml.slice(0, 2000))?.[1];
  if (!root) return undefined;
  const listed = locationsIn(xml);
  return root === 'urlset' ? { pages: listed, sitemaps: [] } : { pages: [], sitemaps: listed };
}

/** The parser's time grows with the square of the nesting, and it runs on the thread that serves requests. */
function locationsIn(xml: string): string[] {
  const open: string[] = [];
  const locations: string[] = [];
  const parser = new Parser(
    {
      onopentagname(name) {
        if (open.push(name) > MAX_MARKUP_DEPTH)
          throw new FootnoteError(
            'corrupt',
            `The sitemap nests over ${MAX_MARKUP_DEPTH} tags deep. Check that each is closed.`,
          );
        if (name === 'loc') locations.push('');
      },
      ontext: (text) => void (open.at(-1) === 'loc' && locations.push(locations.pop() + text)),
      onclosetag: () => void open.pop(),
    },
    { xmlMode: true },
  );
  parser.end(xml);
  return locations.map((location) => location.trim());
}
