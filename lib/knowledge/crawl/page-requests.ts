import type { LRUCache } from 'lru-cache';
import type { Request, Route } from 'playwright-core';
import { FootnoteError, isFootnoteError, messageOf } from '../../common/index.ts';
import type { SiteMap } from './discover.ts';
import { type Fetched, type Fetcher, MAX_REDIRECTS } from './fetcher.ts';

const MAX_REQUESTS = 300;
const MAX_MEGABYTES = 30;
const CODE = ['script', 'stylesheet'];
const DATA = ['xhr', 'fetch'];
/** These describe the bytes as they travelled, or would send the browser somewhere by itself. */
const NOT_PASSED =
  /^(?::.*|host|connection|keep-alive|upgrade|expect|content-(?:length|encoding)|transfer-encoding|location|link|alt-svc)$/;

export interface Means {
  fetcher: Fetcher;
  map: SiteMap;
  /** The pages of a site share their scripts. */
  cache: LRUCache<string, Fetched>;
  signal: AbortSignal;
}

const passed = (headers: Fetched['headers']): Record<string, string> =>
  Object.fromEntries(
    Object.entries(headers)
      .filter(([name]) => !NOT_PASSED.test(name))
      .map(([name, value]) => [name, [value].flat().join(name === 'set-cookie' ? '\n' : ', ')]),
  );

/** Answers every request of one page in the browser, through the guarded fetcher and within limits. */
export class PageRequests {
  open = 0;
  lastAt = performance.now();
  /** Where a script tried to send the browser. */
  movedTo?: string;
  /** Set when what is drawn cannot be trusted to be whole. */
  broken?: string;
  /** The first thing that the page was refused, which may be why it stays empty. */
  refused?: string;
  readonly #means: Means;
  #shell?: Fetched;
  #count = 0;
  #bytes = 0;

  constructor(shell: Fetched, means: Means) {
    this.#shell = shell;
    this.#means = means;
  }

  async answer(route: Route): Promise<void> {
    this.open++;
    try {
      const reply = await this.#replyTo(route.request());
      // "Aborted" leaves the page as it is, where another failure would show the browser's error page.
      await (reply
        ? route.fulfill({ status: reply.status, headers: passed(reply.headers), body: reply.bytes })
        : route.abort('aborted'));
    } catch {
      // The page has closed, or the reply was not one that a browser takes.
      await route.abort().catch(() => {});
    } finally {
      this.open--;
      this.lastAt = performance.now();
    }
  }

  async #replyTo(request: Request): Promise<Fetched | undefined> {
    const [url, type, shell] = [request.url(), request.resourceType(), this.#shell];
    if (request.isNavigationRequest()) {
      this.#shell = undefined;
      if (!shell && !request.frame().parentFrame()) this.movedTo ??= url;
      return shell;
    }
    // Many help centres ask for their articles by POST. Nothing that reads needs another method.
    if (![...CODE, ...DATA].includes(type) || !['GET', 'POST'].includes(request.method())) return undefined;
    const { map, cache } = this.#means;
    const matters = map.isOnSite(url) && type !== 'stylesheet';
    try {
      if (++this.#count > MAX_REQUESTS) throw new FootnoteError('too_large', `It makes over ${MAX_REQUESTS} requests.`);
      const reply = (CODE.includes(type) && cache.get(url)) || (await this.#fetch(request));
      if (CODE.includes(type) && reply.status === 200) cache.set(url, reply);
      if (matters && (reply.status >= 500 || reply.status === 429)) this.broken ??= `${url} answered ${reply.status}.`;
      return reply;
    } catch (error) {
      const code = isFootnoteError(error) ? error.code : undefined;
      if (code === 'too_large' || (matters && code === 'unreachable')) this.broken ??= messageOf(error);
      else this.refused ??= messageOf(error);
      return undefined;
    }
  }

  /** Redirects are followed here, because the browser would follow one without asking us. */
  async #fetch(request: Request): Promise<Fetched> {
    const { fetcher, map, signal } = this.#means;
    const onBytes = (count: number): void => {
      if ((this.#bytes += count) > MAX_MEGABYTES * 2 ** 20)
        throw new FootnoteError('too_large', `It loads over ${MAX_MEGABYTES} MB.`);
    };
    let url = request.url();
    let sent = {
      method: request.method(),
      body: request.postDataBuffer(),
      headers: passed(await request.allHeaders()),
    };
    for (let hops = 0; hops <= MAX_REDIRECTS && /^https?:/.test(url); hops++) {
      if (map.isOnSite(url) && !map.isAllowed(url))
        throw new FootnoteError('forbidden', `The site's robots.txt forbids ${url}.`);
      const reply = await fetcher.send(url, { ...sent, signal, onBytes });
      if (!reply.location) return reply;
      if (reply.status < 307) sent = { ...sent, method: 'GET', body: null };
      if (new URL(reply.location).origin !== new URL(url).origin) sent = { ...sent, headers: {} };
      url = reply.location;
    }
    throw new FootnoteError('unreachable', `${request.url()} redirects too often, or away from the web.`);
  }
}
