import type { SitePage } from '../../../db/queries/sites.ts';
import type { PageSigns } from '../../../db/schema/jobs.ts';
import { FootnoteError, isFootnoteError, storableJson } from '../../common/index.ts';
import type { Parser } from '../ingest/parser.ts';
import { robotRules } from '../readers/html/robot-rules.ts';
import type { SurveyedPage } from '../readers/structure.ts';
import type { SiteMap } from './discover.ts';
import { type Fetched, type Fetcher, headerOf } from './fetcher.ts';
import type { Renderer } from './render.ts';
import type { Reason } from './report.ts';

export interface Tools {
  map: SiteMap;
  fetcher: Fetcher;
  renderer: Renderer;
  parser: Pick<Parser, 'call'>;
}

export interface Page extends Omit<SitePage, 'siteId' | 'signs'> {
  signs: PageSigns;
  /** Absent when the site says that the stored page still holds. */
  content?: { bytes: Buffer; charset?: string };
}

/** A page, or why there is none. Its links count either way. */
export type Visit = { links: string[] } & ({ page: Page } | { reason: Reason } | { failure: FootnoteError });

const FRONT_PAGE = /^\w+:\/\/[^/]+\/(?:index\.\w+)?$/;

/** Fetches one page, and draws it if it needs that. With `stored`, the site is asked only for a change. */
export async function visit(tools: Tools, url: string, isKnown: boolean, stored?: SitePage): Promise<Visit> {
  const fetched = await tools.fetcher.get(url, {
    ...(stored?.etag && { 'If-None-Match': stored.etag }),
    ...(stored?.lastModified && { 'If-Modified-Since': stored.lastModified }),
  });
  const { status, location } = fetched;
  if (status === 304 && stored?.signs) return { page: { ...stored, signs: stored.signs }, links: stored.links };
  if (status === 404 || status === 410) return { reason: 'missing', links: [] };
  // A temporary redirect of a known page is how many sites show a maintenance notice.
  const hasMoved = status === 301 || status === 308 || !isKnown;
  if (location && hasMoved) return { reason: 'duplicate', links: [location] };
  if (status !== 200) throw new FootnoteError('unreachable', `${url} answered ${status}.`);
  return readPage(tools, url, fetched, isKnown);
}

async function readPage(
  { map, parser, renderer }: Tools,
  url: string,
  fetched: Fetched,
  isKnown: boolean,
): Promise<Visit> {
  const type = headerOf(fetched, 'content-type') ?? '';
  let content = { bytes: fetched.bytes, charset: /charset="?([\w-]+)/i.exec(type)?.[1] };
  const survey = (file: typeof content): Promise<SurveyedPage | undefined> =>
    parser.call('links', { name: url, url, ...file });
  let html = !type || /html/i.test(type) ? await survey(content) : undefined;
  const rules = robotRules([fetched.headers['x-robots-tag'] ?? []].flat());
  const linksOf = (): string[] =>
    map.followsLinks && html && !html.nofollow && !rules.nofollow
      ? [...new Set(html.urls.flatMap((link) => map.pageAt(link) ?? []))]
      : [];

  if (html?.redirect && html.redirect !== url) return { reason: 'duplicate', links: [html.redirect] };
  const isDrawn = html?.content === 'shell';
  // Only scripts can make another page of a fragment.
  if (!isDrawn && url.includes('#')) return { reason: 'duplicate', links: [url.replace(/#.*/, '')] };
  if (isDrawn && !html?.noindex && !rules.noindex) {
    try {
      const drawn = await renderer.render(url, fetched, map, async (file) => (await survey(file))?.content !== 'shell');
      if ('movedTo' in drawn) return { reason: 'duplicate', links: [drawn.movedTo] };
      html = await survey((content = drawn));
    } catch (failure) {
      if (!isFootnoteError(failure)) throw failure;
      return { failure, links: linksOf() };
    }
  }

  const links = linksOf();
  if (html?.noindex || rules.noindex) return { reason: 'noindex', links };
  // A page that only differs from its canonical address by a query is the same page.
  // The front page is excepted, because a careless template names it on every page.
  const canonical = html?.canonical && map.pageAt(html.canonical);
  if (canonical && canonical !== url && canonical === url.replace(/\?.*/, '') && !FRONT_PAGE.test(canonical))
    return { reason: 'duplicate', links: [canonical, ...links] };
  // An index page may be all links, but a page that has lost its text is more likely broken.
  if (html?.content === 'none')
    return isKnown
      ? { failure: new FootnoteError('empty', 'This page no longer has any text.'), links }
      : { reason: 'empty', links };

  const { isOutdated, language, translations, titles } = html ?? {};
  const page = {
    url,
    links,
    content,
    signs: storableJson({ canonical, isOutdated, language, translations, titles }, 'A page') as PageSigns,
    // A shell stays the same while what it draws changes.
    etag: (!isDrawn && headerOf(fetched, 'etag')) || null,
    lastModified: (!isDrawn && headerOf(fetched, 'last-modified')) || null,
  };
  return { page, links };
}
