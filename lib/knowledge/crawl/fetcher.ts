import { setTimeout } from 'node:timers/promises';
import { fetch } from 'undici';
import { FootnoteError, isFootnoteError, messageOf } from '../../common/index.ts';
import { guardedAgent } from '../../platform/index.ts';
import { assertFileSize } from '../ingest/input.ts';

export const USER_AGENT = 'FootnoteBot';

export interface Fetched {
  status: number;
  headers: { get(name: string): string | null };
  /** Where a redirect points. */
  location?: string;
  /** Empty unless the status is 200. */
  bytes: Buffer;
}

const TIMEOUT_MS = 30_000;
const MAX_REDIRECTS = 5;

/** Fetches one address at a time, with a pause between, through the address guard. */
export class Fetcher {
  pauseMs = 250;
  readonly #agent;
  readonly #signal?: AbortSignal;
  #lastAt = -Infinity;

  constructor(allowedHosts: string[], signal?: AbortSignal) {
    this.#agent = guardedAgent(allowedHosts);
    this.#signal = signal;
  }

  /** Follows no redirect. */
  async get(url: string, headers: Record<string, string> = {}): Promise<Fetched> {
    await setTimeout(Math.max(0, this.#lastAt + this.pauseMs - performance.now()), undefined, { signal: this.#signal });
    try {
      const response = await fetch(url, {
        dispatcher: this.#agent,
        redirect: 'manual',
        headers: { 'User-Agent': USER_AGENT, ...headers },
        signal: AbortSignal.any([AbortSignal.timeout(TIMEOUT_MS), ...(this.#signal ? [this.#signal] : [])]),
      });
      const pieces: Uint8Array[] = [];
      let size = 0;
      for await (const piece of response.body ?? []) {
        if (response.status !== 200) break;
        assertFileSize((size += piece.length));
        pieces.push(piece);
      }
      const target = response.status >= 300 && response.status < 400 ? response.headers.get('location') : null;
      return {
        status: response.status,
        headers: response.headers,
        location: target ? URL.parse(target, url)?.href : undefined,
        bytes: Buffer.concat(pieces),
      };
    } catch (error) {
      this.#signal?.throwIfAborted();
      const cause = error instanceof TypeError && error.cause ? error.cause : error;
      throw isFootnoteError(cause)
        ? cause
        : new FootnoteError('unreachable', `${url} could not be fetched (${messageOf(cause)}).`);
    } finally {
      this.#lastAt = performance.now();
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
