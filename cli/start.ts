import { join } from 'node:path';
import { countDocuments } from '../db/queries/documents.ts';
import { requestRereading } from '../lib/knowledge/ingest/reread.ts';
import { describeSync, syncFolderAtStart } from '../lib/knowledge/ingest/sync-folder.ts';
import { requestEmbedderChange } from '../lib/knowledge/search/reembed.ts';
import { inviteFirstAdmin } from '../lib/platform/access/invitations.ts';
import { loadSettings } from '../lib/platform/settings/settings.ts';
import type { Footnote } from '../lib/runtime/footnote.ts';
import { openFootnote } from '../lib/runtime/open.ts';
import { parseConfig } from '../lib/runtime/parse-config.ts';
import { setRunningFootnote } from '../lib/runtime/running.ts';
import { startWorker } from '../lib/runtime/worker.ts';
import { recordAddress } from './address.ts';
import { buildIfStale } from './build.ts';
import { showProgress } from './progress.ts';
import { startServer } from './server.ts';
import { untilStopped } from './signals.ts';
import { printable } from './terminal.ts';

export async function run(): Promise<void> {
  const config = parseConfig(process.env);
  const onProgress = showProgress();
  const server = await startServer(config);
  const app = await openFootnote(config, onProgress);
  const forgetAddress = await recordAddress(config, server.url);
  try {
    await buildIfStale(onProgress);
    const report = await syncFolderAtStart(app, onProgress);
    if (report) console.error(printable(describeSync(report)));
    if (config.RUN_JOBS) await startWorker(app);
    const jobId = await requestEmbedderChange(app);
    if (jobId)
      console.error(
        `Indexing with a new embedder in the background, while the old index answers. Follow it at /api/jobs/${jobId}.`,
      );
    if (await requestRereading(app))
      console.error('Reading the stored documents again with newer readers, in the background.');
    setRunningFootnote(app);
    const message = await welcome(app, server.url);
    await server.servePages(app);
    const stopped = untilStopped();
    console.log(message);
    await stopped;
  } finally {
    await forgetAddress();
    await server.close();
    await app.close();
  }
}

async function welcome(app: Footnote, url: string): Promise<string> {
  const { ADMIN_TOKEN, DATA_DIR } = app.config;
  const { publicUrl = url } = await loadSettings(app);
  const models = (await app.chatModels()).map(({ name }) => name);
  const firstAdmin = await inviteFirstAdmin(app);
  const consoleLink = firstAdmin
    ? `${publicUrl}${firstAdmin.path}\n               (this link makes the first admin, and works once)`
    : `${publicUrl}/admin`;
  const key = ADMIN_TOKEN
    ? 'your ADMIN_TOKEN'
    : `the admin token ${app.adminToken}\n               (kept in ${join(DATA_DIR, 'admin-token')})`;
  return `
Footnote is ready at ${url}

  Console      ${consoleLink}
  API key      ${key}
  Documents    ${await countDocuments(app.db, app.now())}
  Answers      ${models.length > 0 ? `written by ${models.join(', then ')}` : 'quoted from the documents (connect a chat model in the console for written ones)'}
`;
}
