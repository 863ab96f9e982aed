import { setTimeout } from 'node:timers/promises';
import { promisify } from 'node:util';
import { brotliDecompress, unzip } from 'node:zlib';
import { request } from 'undici';
import { FootnoteError, isFootnoteError, MAX_FILE_BYTES, messageOf } from '../../common/index.ts';
import { guardedAgent } from '../../platform/index.ts';
import { assertFileSize } from '../ingest/input.ts';
import { USER_AGENT } from '../readers/html/robot-rules.ts';

export interface Fetched {
  status: number;
  /** By lower-case name. A header that came twice is a list, which matters for `X-Robots-Tag`. */
  headers: Record<string, string | string[] | undefined>;
  /** Where a redirect points. */
  location?: string;
  /** Empty unless the status is a success. */
  bytes: Buffer;
}

export interface Sending {
  method?: string;
  headers?: Record<string, string>;
  body?: Buffer | null;
  signal?: AbortSignal;
  /** Told of the bytes as they come, and throws to stop them. */
  onBytes?(count: number): void;
}

export const MAX_REDIRECTS = 5;
const TIMEOUT_MS = 30_000;
const MAX_RETRIES = 3;
const MAX_WAIT_SECONDS = 120;
const MAX_EXTRA_PAUSE_MS = 10_000;
const UNPACK = new Map([
  ['gzip', promisify(unzip)],
  ['deflate', promisify(unzip)],
  ['br', promisify(brotliDecompress)],
]);

export const headerOf = ({ headers }: Pick<Fetched, 'headers'>, name: string): string | undefined =>
  [headers[name]].flat()[0];

/** A date is measured by the server's own clock, which may differ from ours. */
function retryAfterSeconds(fetched: Fetched): number | undefined {
  const value = headerOf(fetched, 'retry-after')?.trim() ?? '';
  if (/^\d+$/.test(value)) return Number(value);
  const seconds = (Date.parse(value) - (Date.parse(headerOf(fetched, 'date') ?? '') || Date.now())) / 1000;
  return Number.isNaN(seconds) ? undefined : Math.max(0, seconds);
}

/** Fetches one address at a time, with a pause between, through the address guard. */
export class Fetcher {
  pauseMs = 250;
  readonly #agent;
  readonly #signal?: AbortSignal;
  #lastAt = -Infinity;
  /** Grows each time that the site says it is busy, and shrinks slowly while it does not. */
  #extraPauseMs = 0;

  constructor(allowedHosts: string[], signal?: AbortSignal) {
    this.#agent = guardedAgent(allowedHosts);
    this.#signal = signal;
  }

  /** Waits and tries again when the site asks for that. Follows no redirect. */
  async get(url: string, headers: Record<string, string> = {}): Promise<Fetched> {
    for (let retries = 0, waitMs = 0; ; retries++) {
      const dueAt = this.#lastAt + Math.max(waitMs, this.pauseMs + this.#extraPauseMs);
      await setTimeout(Math.max(0, dueAt - performance.now()), undefined, { signal: this.#signal });
      const fetched = await this.send(url, { headers }).finally(() => (this.#lastAt = performance.now()));
      const seconds = retryAfterSeconds(fetched);
      if (fetched.status !== 429 && (fetched.status !== 503 || seconds === undefined)) {
        this.#extraPauseMs *= 0.9;
        return fetched;
      }
      this.#extraPauseMs = Math.min(2 * this.#extraPauseMs + this.pauseMs, MAX_EXTRA_PAUSE_MS);
      waitMs = 1000 * (seconds ?? 0);
      if (waitMs > 1000 * MAX_WAIT_SECONDS) {
        // A 503 may be about one page, but a 429 is about us.
        if (fetched.status === 503) return fetched;
        const wait = `${Math.ceil(waitMs / 60_000)} minutes`;
        throw new FootnoteError(
          'rate_limited',
          `The site asked us to wait ${wait}, so nothing was withdrawn. Sync it later.`,
        );
      }
      if (retries < MAX_RETRIES) continue;
      // The wait holds for the next address too.
      this.#lastAt += waitMs;
      return fetched;
    }
  }

  /** One request, at once. */
  async send(url: string, { method = 'GET', headers, body, signal, onBytes }: Sending): Promise<Fetched> {
    try {
      const response = await request(url, {
        dispatcher: this.#agent,
        method,
        body,
        headers: { accept: '*/*', ...headers, 'user-agent': USER_AGENT, 'accept-encoding': 'gzip, br' },
        signal: AbortSignal.any([AbortSignal.timeout(TIMEOUT_MS), this.#signal ?? [], signal ?? []].flat()),
      });
      const status = response.statusCode;
      const pieces: Buffer[] = [];
      let size = 0;
      for await (const piece of response.body) {
        if (status >= 300) break;
        assertFileSize((size += piece.length));
        onBytes?.(piece.length);
        pieces.push(piece);
      }
      const unpack = size > 0 && UNPACK.get(headerOf(response, 'content-encoding')?.toLowerCase() ?? '');
      const bytes = unpack
        ? await unpack(Buffer.concat(pieces), { maxOutputLength: MAX_FILE_BYTES })
        : Buffer.concat(pieces);
      onBytes?.(bytes.length - size);
      const target = status >= 300 && status < 400 ? headerOf(response, 'location') : undefined;
      return { status, headers: response.headers, location: target && URL.parse(target, url)?.href, bytes };
    } catch (error) {
      this.#signal?.throwIfAborted();
      if (isFootnoteError(error)) throw error;
      if ((error as NodeJS.ErrnoException).code === 'ERR_BUFFER_TOO_LARGE') assertFileSize(MAX_FILE_BYTES + 1);
      throw new FootnoteError('unreachable', `${url} could not be fetched (${messageOf(error)}).`);
    }
  }

  /** Follows redirects to addresses that `mayFollow` accepts. */
  async follow(url: string, mayFollow: (url: string) => boolean): Promise<Fetched & { url: string }> {
    for (let hops = 0; ; hops++) {
      const fetched = await this.get(url);
      if (!fetched.location || hops === MAX_REDIRECTS || !mayFollow(fetched.location)) return { ...fetched, url };
      url = fetched.location;
    }
  }

  close(): Promise<void> {
    return this.#agent.destroy();
  }
}
