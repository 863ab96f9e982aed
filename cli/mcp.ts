import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { StdioServerTransport } from '@modelcontextprotocol/server/stdio';
import { z } from 'zod';
import { FolderInUseError } from '../db/embedded/start.ts';
import { setRunningFootnote } from '../lib/app/running.ts';
import { type Config, parseConfig } from '../lib/config/config.ts';
import { webAddress } from '../lib/config/kinds.ts';
import { FootnoteError, isFootnoteError } from '../lib/errors.ts';
import { bridge, type Upstream } from '../lib/mcp/bridge.ts';
import { mcpRoute } from '../lib/mcp/route.ts';
import { localAddress } from './address.ts';
import { showProgress } from './progress.ts';
import { untilStopped } from './signals.ts';

const HEALTH_TIMEOUT_MS = 5000;
const ASK_AGAIN_MS = 500;

const health = z.union([
  z.object({ status: z.enum(['ok', 'starting']) }),
  z.object({ code: z.literal('unavailable') }),
]);

function givenUrl(): URL | undefined {
  const given = process.env.FOOTNOTE_URL?.trim();
  if (!given) return undefined;
  const { data: base } = webAddress.safeParse(given);
  if (!base) throw new FootnoteError('setup', 'FOOTNOTE_URL must be an address that starts with http:// or https://.');
  return new URL(`${base.replace(/\/mcp$/, '')}/mcp`);
}

/** The server that these settings start, once it is ready. Another program on its port is never sent a key. */
async function localServer({ HOST, PORT }: Config): Promise<URL | undefined> {
  if (PORT === 0) return undefined;
  const url = new URL('/mcp', localAddress(HOST, PORT));
  for (;;) {
    const state = await fetch(new URL('/api/health', url), { signal: AbortSignal.timeout(HEALTH_TIMEOUT_MS) })
      .then(async (response) => health.parse(await response.json()))
      .catch(() => undefined);
    if (!state || !('status' in state) || state.status === 'ok') return state && url;
    await setTimeout(ASK_AGAIN_MS);
  }
}

async function adminToken({ ADMIN_TOKEN, DATA_DIR }: Config): Promise<string> {
  const token = ADMIN_TOKEN ?? (await readFile(join(DATA_DIR, 'admin-token'), 'utf8').catch(() => '')).trim();
  if (token) return token;
  throw new FootnoteError(
    'setup',
    `There is no admin token in ${DATA_DIR}. Set FOOTNOTE_KEY, or the server's DATA_DIR.`,
  );
}

async function serveStdio(upstream: Upstream): Promise<void> {
  const client = new StdioServerTransport();
  void untilStopped().then(() => client.close());
  await bridge(client, upstream);
}

/** With no server, the same route is called in this process, so the same keys and limits apply. */
async function serveAlone(config: Config, key?: string): Promise<void> {
  // Slow to load, and a bridge needs neither.
  const { openFootnote } = await import('../lib/app/open.ts');
  const { syncFolderAtStart } = await import('../lib/ingest/sync-folder.ts');
  const onProgress = showProgress();
  const app = await openFootnote(config, onProgress).catch((error) => {
    if (!isFootnoteError(error) || !(error.cause instanceof FolderInUseError)) throw error;
    throw new FootnoteError(
      'setup',
      `Another Footnote process is using ${config.DATA_DIR}. If it is a server, set FOOTNOTE_URL to its address; if not, start one for every client to share.`,
    );
  });
  try {
    await syncFolderAtStart(app, onProgress);
    setRunningFootnote(app);
    await serveStdio({
      url: new URL('http://localhost/mcp'),
      key: key ?? app.adminToken,
      fetch: (url, init) => mcpRoute(new Request(url, init), { params: Promise.resolve({}) }),
    });
  } finally {
    await app.close();
  }
}

export async function run(): Promise<void> {
  const config = parseConfig(process.env);
  const key = process.env.FOOTNOTE_KEY?.trim() || undefined;
  const given = givenUrl();
  if (given && !key && !['localhost', '127.0.0.1', '[::1]'].includes(given.hostname))
    throw new FootnoteError('setup', 'The admin token is never sent to another machine unasked. Set FOOTNOTE_KEY.');
  const url = given ?? (await localServer(config));
  await (url ? serveStdio({ url, key: key ?? (await adminToken(config)) }) : serveAlone(config, key));
}
