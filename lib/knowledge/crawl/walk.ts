import { setImmediate } from 'node:timers/promises';
import type { Site, SitePage } from '../../../db/queries/sites.ts';
import { FootnoteError, isFootnoteError, type JobControl } from '../../common/index.ts';
import { readAddress } from './address.ts';
import { Frontier } from './frontier.ts';
import { type Failure, OUTAGE, type Reason } from './report.ts';
import { type Page, type Tools, type Visit, visit } from './visit.ts';

export interface Plan extends Pick<Site, 'maxPages' | 'scope'> {
  /** The pages of earlier syncs. They are always checked, so that none goes stale beyond the limit or without links. */
  known: Set<string>;
  /** What is stored of a page, if the site need only say whether it has changed. */
  stored(url: string): Promise<SitePage | undefined>;
  take(page: Page): Promise<void>;
  onProgress?: JobControl['onProgress'];
}

export interface Walked {
  leftOut: Map<string, Reason>;
  failures: Failure[];
  reachedLimit: boolean;
}

/** Redirects, dead links, old versions and empty pages do not count as pages, but they must end too. */
const requestsFor = (pages: number): number => 3 * pages + 100;
/** Past this, a page that waits for its verdict is fetched again instead of kept in memory. */
const MAX_HELD_BYTES = 64 * 2 ** 20;

/** Goes through a site, and hands `take` each page that is wanted. A sync and a preview differ only in that. */
export const walk = (tools: Tools, plan: Plan): Promise<Walked> => new Walk(tools, plan).run();

class Walk {
  readonly #tools: Tools;
  readonly #plan: Plan;
  readonly #frontier: Frontier;
  readonly #failures: Failure[];
  /** Pages that may yet prove to be of an old version. None is taken before the end, so none ever answers. */
  readonly #held = new Map<string, Page | undefined>();
  readonly #postponed = new Set<string>();
  #heldBytes = 0;
  #taken = 0;
  #visits = 0;
  #failedInARow = 0;

  constructor(tools: Tools, plan: Plan) {
    this.#tools = tools;
    this.#plan = plan;
    this.#frontier = new Frontier(tools.map, plan.scope);
    this.#failures = [...tools.map.failures];
  }

  async run(): Promise<Walked> {
    const [{ map }, { known, scope, maxPages, onProgress }, frontier] = [this.#tools, this.#plan, this.#frontier];
    if (map.followsLinks) frontier.add(map.start);
    else frontier.language = await this.#languageOfSitemap();
    for (const [index, url] of [...known, ...map.seeds].entries()) {
      frontier.add(url);
      // This thread serves requests too.
      if (index % 500 === 0) await setImmediate();
    }
    // No page that is read may link to the folder.
    if (map.followsLinks && scope.path && frontier.leftOut.has(map.start))
      frontier.add(new URL(map.start).origin + scope.path);

    for (let url = this.#next(); url; url = this.#next()) {
      frontier.waiting.delete(url);
      const done = Math.min(this.#visits++, maxPages - 1);
      onProgress?.(done, Math.min(this.#visits + frontier.waiting.size, maxPages));
      await this.#attempt(url, () => this.#read(url));
    }

    frontier.versions.conclude();
    const old = new Set([...this.#held.keys(), ...frontier.waiting].filter((url) => frontier.isOld(url)));
    for (const [url, page] of this.#held) {
      if (old.has(url)) continue;
      await this.#attempt(url, async () => {
        const again = page ? { page } : await this.#visit(url);
        if ('failure' in again) throw again.failure;
        if ('page' in again) await this.#take(again.page);
      });
    }
    const { leftOut } = frontier;
    const unread = [...frontier.waiting].filter((url) => !old.has(url) && !leftOut.has(url));
    for (const url of old) leftOut.set(url, 'old_version');
    for (const url of unread) leftOut.set(url, 'limit');
    const reachedLimit = [...frontier.waiting].some((url) => !old.has(url));
    return { leftOut, failures: this.#failures, reachedLimit };
  }

  #next(): string | undefined {
    const [{ known, maxPages }, frontier] = [this.#plan, this.#frontier];
    const pages = this.#taken + [...this.#held.keys()].filter((url) => !frontier.isOld(url)).length;
    if (pages < maxPages && this.#visits - this.#postponed.size < requestsFor(maxPages)) return frontier.next();
    return known.values().find((url) => frontier.waiting.has(url) && !frontier.isOld(url));
  }

  /** A page's failure is noted, and ends the walk only as part of an outage. */
  async #attempt(url: string, work: () => Promise<void>): Promise<void> {
    try {
      await work();
      this.#failedInARow = 0;
    } catch (error) {
      if (!isFootnoteError(error) || ['cancelled', 'model_failed', 'rate_limited'].includes(error.code)) throw error;
      this.#failures.push({ url, error: error.message });
      if (error.code === 'unreachable' && ++this.#failedInARow === OUTAGE) throw unreadable(error.message);
    }
  }

  async #visit(url: string): Promise<Visit> {
    return visit(this.#tools, url, this.#plan.known.has(url), await this.#plan.stored(url));
  }

  async #read(url: string): Promise<void> {
    const frontier = this.#frontier;
    const found = await this.#visit(url);
    if ('page' in found) {
      const { signs } = found.page;
      frontier.learnLanguages(url, signs);
      frontier.language ??= signs.language || readAddress(url).locale || 'en';
      const mayWait = !this.#plan.known.has(url) && this.#postponed.size < requestsFor(this.#plan.maxPages);
      if (frontier.isEarly(url) && mayWait && !this.#postponed.has(url)) {
        this.#postponed.add(url);
        return frontier.putBack(url);
      }
    }
    for (const link of found.links) frontier.add(link);
    if (frontier.leftOut.has(url) && !('failure' in found)) return;
    if ('failure' in found) throw found.failure;
    frontier.versions.record(url, 'page' in found ? found.page.signs : undefined);
    if ('reason' in found) return void frontier.leftOut.set(url, found.reason);

    const { page } = found;
    const isInDoubt = frontier.versions.isInDoubt(url);
    // An old page may be the only one to name the current.
    if (isInDoubt && page.signs.canonical && this.#tools.map.followsLinks) frontier.add(page.signs.canonical);
    if (!isInDoubt && !frontier.isOld(url)) return this.#take(page);
    this.#heldBytes += page.content?.bytes.length ?? 0;
    this.#held.set(url, page.content && this.#heldBytes > MAX_HELD_BYTES ? undefined : page);
  }

  async #take(page: Page): Promise<void> {
    await this.#plan.take(page);
    this.#taken++;
  }

  /** A sitemap has no language, so the site's front page speaks for it. */
  async #languageOfSitemap(): Promise<string | undefined> {
    const { map, fetcher, parser } = this.#tools;
    const named = readAddress(map.start).locale;
    const home = new URL('/', map.start).href;
    if (named || !map.isAllowed(home)) return named;
    const spoken = await fetcher
      .follow(home, map.isAllowed)
      .then(
        async ({ url, bytes }) =>
          readAddress(url).locale ?? (await parser.call('links', { name: url, url, bytes }))?.language,
      )
      .catch((error) =>
        isFootnoteError(error) && !['cancelled', 'rate_limited'].includes(error.code)
          ? undefined
          : Promise.reject(error),
      );
    return spoken || (map.seeds.some((url) => map.isOnSite(url) && readAddress(url).locale) ? 'en' : undefined);
  }
}

export const unreadable = (reason: string): FootnoteError =>
  new FootnoteError('unreachable', `The site could not be read, so nothing was withdrawn. ${reason}`);
