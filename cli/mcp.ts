import { StdioServerTransport } from '@modelcontextprotocol/server/stdio';
import { FolderInUseError } from '../db/embedded/start.ts';
import { bridge, type Upstream } from '../lib/api/mcp/bridge.ts';
import { FootnoteError, isFootnoteError } from '../lib/common/errors.ts';
import type { Config } from '../lib/platform/config/config.ts';
import { webAddress } from '../lib/platform/config/kinds.ts';
import { parseConfig } from '../lib/runtime/parse-config.ts';
import { setRunningFootnote } from '../lib/runtime/running.ts';
import { recordedAddress } from './address.ts';
import { showProgress } from './progress.ts';
import { adminToken, configuredAddress, givenKey, isFootnoteAt } from './running-server.ts';
import { untilStopped } from './signals.ts';

function givenUrl(): URL | undefined {
  const given = process.env.FOOTNOTE_URL?.trim();
  if (!given) return undefined;
  const { data: base } = webAddress.safeParse(given);
  if (!base) throw new FootnoteError('setup', 'FOOTNOTE_URL must be an address that starts with http:// or https://.');
  return new URL(`${base.replace(/\/mcp$/, '')}/mcp`);
}

async function localServer(config: Config): Promise<URL | undefined> {
  const url = (await recordedAddress(config)) ?? configuredAddress(config);
  return url && (await isFootnoteAt(url)) ? new URL('/mcp', url) : undefined;
}

async function serveStdio(upstream: Upstream): Promise<void> {
  const client = new StdioServerTransport();
  void untilStopped().then(() => client.close());
  await bridge(client, upstream);
}

/** With no server, the same route is called in this process, so the same keys and limits apply. */
async function serveAlone(config: Config, key?: string): Promise<void> {
  // Slow to load, and a bridge needs none of them.
  const { openFootnote } = await import('../lib/runtime/open.ts');
  const { syncFolderAtStart } = await import('../lib/knowledge/ingest/sync-folder.ts');
  const { mcpRoute } = await import('../lib/api/mcp/route.ts');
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
  const key = givenKey();
  const given = givenUrl();
  if (given && !key && !['localhost', '127.0.0.1', '[::1]'].includes(given.hostname))
    throw new FootnoteError('setup', 'The admin token is never sent to another machine unasked. Set FOOTNOTE_KEY.');
  const url = given ?? (await localServer(config));
  await (url ? serveStdio({ url, key: key ?? (await adminToken(config)) }) : serveAlone(config, key));
}
