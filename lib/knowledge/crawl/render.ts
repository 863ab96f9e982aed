import { once } from 'node:events';
import { setTimeout } from 'node:timers/promises';
import { LRUCache } from 'lru-cache';
import type { Browser, BrowserContext } from 'playwright-core';
import { isFootnoteError, messageOf } from '../../common/index.ts';
import { type Config, isAllowedHost } from '../../platform/index.ts';
import { assertFileSize } from '../ingest/input.ts';
import { USER_AGENT } from '../readers/html/robot-rules.ts';
import { launchChromium, notDrawn } from './chromium.ts';
import type { SiteMap } from './discover.ts';
import { type Fetched, Fetcher } from './fetcher.ts';
import { PageRequests } from './page-requests.ts';

type Settings = Pick<Config, 'CHROME_PATH' | 'RENDER_PAGES' | 'ALLOWED_PRIVATE_HOSTS'>;
type Drawn = { bytes: Buffer; charset: string };

const MAX_SECONDS = 30;
/** A page is done once it has been still for this long. One that is still a shell is given longer, for its timers. */
const STILL_MS = { drawn: 500, shell: 4000 };
/** A page with a clock or with polling is never still. */
const RESTLESS_MS = 10_000;
const WITHOUT_PEERS = `for (const name of ['RTCPeerConnection', 'webkitRTCPeerConnection', 'WebTransport', 'SharedWorker']) delete globalThis[name];
  globalThis.open = () => null;`;

/** Draws pages in a Chromium, which starts when the first needs it. */
export class Renderer {
  readonly #settings: Settings;
  readonly #signal?: AbortSignal;
  readonly #fetcher: Fetcher;
  readonly #cache = new LRUCache<string, Fetched>({
    maxSize: 40 * 2 ** 20,
    sizeCalculation: ({ bytes }) => bytes.length + 1,
  });
  #browser?: Promise<Browser>;

  constructor(settings: Settings, siteUrl: string, signal?: AbortSignal) {
    this.#settings = settings;
    this.#signal = signal;
    // The scripts of a public site must not reach the private hosts that were allowed for other uses.
    const { hostname, port } = new URL(siteUrl);
    const isPrivate = isAllowedHost(settings.ALLOWED_PRIVATE_HOSTS, hostname.replace(/^\[|\]$/g, ''), port);
    this.#fetcher = new Fetcher(isPrivate ? settings.ALLOWED_PRIVATE_HOSTS : [], signal);
  }

  /** The page as its scripts draw it, once `isWhole` accepts it, or where they send the reader instead. */
  async render(
    url: string,
    shell: Fetched,
    map: SiteMap,
    isWhole: (drawn: Drawn) => Promise<boolean>,
  ): Promise<Drawn | { movedTo: string }> {
    const browser = await (this.#browser ??= launchChromium(this.#settings));
    const finished = new AbortController();
    const signal = AbortSignal.any(
      [finished.signal, AbortSignal.timeout(MAX_SECONDS * 1000), this.#signal ?? []].flat(),
    );
    const requests = new PageRequests(shell, { fetcher: this.#fetcher, map, cache: this.#cache, signal });
    let context: BrowserContext | undefined;
    try {
      context = await browser.newContext({ userAgent: USER_AGENT, serviceWorkers: 'block', acceptDownloads: false });
      signal.throwIfAborted();
      // A script that never ends would hold up any call into its page.
      const late = once(signal, 'abort').then(() => Promise.reject(notDrawn(`It took over ${MAX_SECONDS} seconds.`)));
      return await Promise.race([draw(context, url, requests, isWhole), late]);
    } catch (error) {
      this.#signal?.throwIfAborted();
      if (!browser.isConnected()) this.#browser = undefined;
      throw isFootnoteError(error) ? error : notDrawn(`Chromium failed on it (${messageOf(error).split('\n')[0]}).`);
    } finally {
      finished.abort();
      await context?.close().catch(() => {});
    }
  }

  async close(): Promise<void> {
    await Promise.allSettled([this.#browser?.then((browser) => browser.close()), this.#fetcher.close()]);
  }
}

async function draw(
  context: BrowserContext,
  url: string,
  requests: PageRequests,
  isWhole: (drawn: Drawn) => Promise<boolean>,
): Promise<Drawn | { movedTo: string }> {
  await context.route('**/*', (route) => requests.answer(route));
  await context.routeWebSocket(/./, (socket) => socket.close());
  await context.addInitScript(WITHOUT_PEERS);
  const page = await context.newPage();
  await page.goto(url, { waitUntil: 'commit', timeout: 0 });
  const startedAt = performance.now();
  let [lastText, changedAt] = ['', startedAt];
  for (;;) {
    await setTimeout(100);
    if (requests.movedTo) return { movedTo: requests.movedTo };
    if (requests.broken) throw notDrawn(requests.broken);
    const text = String(await page.evaluate('document.readyState + document.body?.textContent.length'));
    const now = performance.now();
    if (text !== lastText || requests.open > 0) [lastText, changedAt] = [text, now];
    const stillMs = now - Math.max(changedAt, requests.lastAt);
    if (stillMs < STILL_MS.drawn && now - startedAt < RESTLESS_MS) continue;

    // The byte-order mark overrules the page's own charset when the stored bytes are read again.
    const drawn = { bytes: Buffer.from(`\ufeff${await page.content()}`), charset: 'utf-8' };
    assertFileSize(drawn.bytes.length);
    if (await isWhole(drawn)) return drawn;
    if (stillMs > STILL_MS.shell)
      throw notDrawn(
        `It had no text in Chromium either. ${requests.refused ?? 'Check that it shows without signing in.'}`,
      );
    await setTimeout(400);
  }
}
