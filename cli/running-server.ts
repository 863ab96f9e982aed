import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { z } from 'zod';
import { isFolderInUse } from '../db/embedded/start.ts';
import { type ErrorCode, FootnoteError } from '../lib/common/errors.ts';
import type { OnProgress } from '../lib/common/progress.ts';
import type { Config } from '../lib/platform/config/config.ts';
import { webAddress } from '../lib/platform/config/kinds.ts';
import type { Footnote } from '../lib/runtime/footnote.ts';
import { localAddress, recordedAddress } from './address.ts';

export interface RunningServer {
  url: string;
  /** Sends the key, and throws the server's own message unless the status is 2xx. The body is left unread. */
  request(path: string, init?: RequestInit): Promise<Response>;
  /** The same, with `body` sent and the reply read as JSON. */
  json<Reply>(method: string, path: string, body?: unknown): Promise<Reply>;
}

/** Exactly one of the two. */
export type Reached = { close(): Promise<void> } & (
  { app: Footnote; server?: undefined } | { app?: undefined; server: RunningServer }
);

const HEALTH_TIMEOUT_MS = 10_000;
const ASK_AGAIN_MS = 500;

const health = z.union([
  z.object({ status: z.enum(['ok', 'starting']) }),
  z.object({ code: z.literal('unavailable') }),
]);
const failure = z.object({ error: z.string(), code: z.string() });

/** Asked with no key, so that another program on that port is never sent one. Waits for a server that is starting. */
export async function isFootnoteAt(url: string, onProgress?: OnProgress): Promise<boolean> {
  for (let tries = 0; ; tries++) {
    const state = await fetch(`${url}/api/health`, { signal: AbortSignal.timeout(HEALTH_TIMEOUT_MS) })
      .then(async (response) => health.parse(await response.json()))
      .catch(() => undefined);
    if (!state || !('status' in state) || state.status === 'ok') return state !== undefined;
    if (tries === 0) onProgress?.({ label: `Waiting for the server at ${url} to start` });
    await setTimeout(ASK_AGAIN_MS);
  }
}

/** Never makes one: a new token would not be the server's. */
export async function adminToken({ ADMIN_TOKEN, DATA_DIR }: Config): Promise<string> {
  const token = ADMIN_TOKEN ?? (await readFile(join(DATA_DIR, 'admin-token'), 'utf8').catch(() => '')).trim();
  if (token) return token;
  throw new FootnoteError(
    'setup',
    `There is no admin token in ${DATA_DIR}. Set the server's ADMIN_TOKEN or DATA_DIR, or give its address and FOOTNOTE_KEY.`,
  );
}

export const givenKey = (): string | undefined => process.env.FOOTNOTE_KEY?.trim() || undefined;

function clientOf(url: string, key: string): RunningServer {
  const lost = (cause: unknown): never => {
    throw new FootnoteError('setup', `The server at ${url} stopped answering. Check it, then try again.`, { cause });
  };
  async function request(path: string, init: RequestInit = {}): Promise<Response> {
    const headers = new Headers(init.headers);
    headers.set('Authorization', `Bearer ${key}`);
    const response = await fetch(url + path, { ...init, headers }).catch(lost);
    if (response.ok) return response;
    if (response.status === 401) {
      throw new FootnoteError(
        'unauthorized',
        `The server at ${url} refused the key. Set ADMIN_TOKEN to the one that it runs with, or use --url with FOOTNOTE_KEY.`,
      );
    }
    const { data } = failure.safeParse(await response.json().catch(() => undefined));
    if (data) throw new FootnoteError(data.code as ErrorCode, data.error);
    throw new FootnoteError('unreachable', `${url} answered with status ${response.status}. Check its proxy and log.`);
  }
  return {
    url,
    request,
    async json(method, path, body) {
      const headers = body === undefined ? undefined : { 'Content-Type': 'application/json' };
      return (await request(path, { method, headers, body: JSON.stringify(body) })).json().catch(lost);
    },
  };
}

/**
 * The server at `givenUrl`, or else the one that runs on this data folder. With neither, the caller
 * can open the database itself. Throws when the embedded database is held by something that does not answer.
 */
export async function findServer(
  config: Config,
  givenUrl?: string,
  onProgress?: OnProgress,
): Promise<RunningServer | undefined> {
  if (givenUrl !== undefined) {
    const { data: url } = webAddress.safeParse(givenUrl);
    if (!url) throw new FootnoteError('setup', '--url must be an address that starts with http:// or https://.');
    if (await isFootnoteAt(url, onProgress)) return clientOf(url, givenKey() ?? (await adminToken(config)));
    throw new FootnoteError('setup', `Footnote is not running at ${url}. Start it, or correct --url.`);
  }
  const isHeld = !config.DATABASE_URL && isFolderInUse(config.DATA_DIR);
  if (!isHeld && !config.DATABASE_URL) return undefined;
  const url = (await recordedAddress(config)) ?? (isHeld ? configuredAddress(config) : undefined);
  if (url && (await isFootnoteAt(url, onProgress))) return clientOf(url, await adminToken(config));
  if (!isHeld) return undefined;
  throw new FootnoteError(
    'setup',
    `Another Footnote process is using ${config.DATA_DIR}. Wait for it to finish or, if it is a server, name its address with --url.`,
  );
}

export const configuredAddress = ({ HOST, PORT }: Config): string | undefined =>
  PORT === 0 ? undefined : localAddress(HOST, PORT);

/** The running server, or else Footnote opened in this process. It starts no job worker and syncs no folder. */
export async function openOrServer(config: Config, givenUrl?: string, onProgress?: OnProgress): Promise<Reached> {
  const server = await findServer(config, givenUrl, onProgress);
  if (server) return { server, close: async () => {} };
  // Slow to load, and a client of the server needs none of it.
  const { openFootnote } = await import('../lib/runtime/open.ts');
  const app = await openFootnote(config, onProgress);
  return { app, close: () => app.close() };
}
