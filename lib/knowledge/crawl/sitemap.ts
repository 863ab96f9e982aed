import { promisify } from 'node:util';
import { gunzip } from 'node:zlib';
import { Parser } from 'htmlparser2';
import { FootnoteError, isFootnoteError, MAX_FILE_BYTES, MAX_MARKUP_DEPTH } from '../../common/index.ts';
import type { Fetcher } from './fetcher.ts';
import { type Failure, MAX_ADDRESSES, OUTAGE } from './report.ts';

interface Sitemap {
  pages: string[];
  sitemaps: string[];
}

export interface Listing {
  pages: string[];
  failures: Failure[];
}

export interface Wanted {
  isAllowed(url: string): boolean;
  isInScope(url: string): boolean;
  maxPages: number;
}

/** The most that the sitemap protocol lets an index list. */
const MAX_SITEMAPS = 50_000;
/** This many are read even when there are pages enough, since the current version or language may be listed last. */
const THOROUGH_SITEMAPS = 1000;
/** Pages out of scope are kept only to be reported, and must not crowd out the others. */
const MAX_UNWANTED = 10_000;

/** The pages of a sitemap, and of those that it lists. Whatever is not read is a failure. */
export async function listPages(fetcher: Fetcher, url: string, first: Sitemap, wanted: Wanted): Promise<Listing> {
  const { pages } = first;
  const failures: Failure[] = [];
  const sitemaps = new Set(first.sitemaps);
  let [read, inScope, failedInARow] = [0, 0, 0];
  for (const address of sitemaps) {
    const hasEnough = pages.length >= MAX_ADDRESSES || (read >= THOROUGH_SITEMAPS && inScope >= wanted.maxPages);
    if (hasEnough || read === MAX_SITEMAPS || failedInARow === OUTAGE) {
      const advice = failedInARow === OUTAGE ? 'Sync it again later.' : 'Add the ones you need as sites of their own.';
      failures.push({ url, error: `Only ${read} of its ${sitemaps.size} sitemaps were read. ${advice}` });
      break;
    }
    read++;
    try {
      const sitemap = await fetchSitemap(fetcher, address, wanted);
      for (const listed of sitemap.sitemaps) if (listed !== url) sitemaps.add(listed);
      for (const page of sitemap.pages) {
        const isWanted = wanted.isInScope(page);
        if (isWanted) inScope++;
        if (isWanted || pages.length < MAX_UNWANTED) pages.push(page);
      }
      failedInARow = 0;
    } catch (error) {
      if (!isFootnoteError(error) || ['cancelled', 'rate_limited'].includes(error.code)) throw error;
      failures.push({ url: address, error: `${error.message} The pages that it lists may be missing.` });
      if (error.code === 'unreachable') failedInARow++;
    }
  }
  return { pages, failures };
}

async function fetchSitemap(fetcher: Fetcher, url: string, { isAllowed }: Wanted): Promise<Sitemap> {
  if (!isAllowed(url))
    throw new FootnoteError('forbidden', 'This sitemap is on another site, or robots.txt forbids it.');
  const { status, bytes } = await fetcher.follow(url, isAllowed);
  if (status !== 200)
    throw new FootnoteError(status >= 429 ? 'unreachable' : 'not_found', `This sitemap answered ${status}.`);
  const sitemap = await readSitemap(bytes);
  if (!sitemap) throw new FootnoteError('corrupt', 'This is not a sitemap that can be read.');
  return sitemap;
}

export async function readSitemap(bytes: Buffer): Promise<Sitemap | undefined> {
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
