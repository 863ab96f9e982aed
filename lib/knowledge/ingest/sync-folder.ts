import { join } from 'node:path';
import { findDocument, getFolderFiles, listFolderDocuments, putFolderFile } from '../../../db/queries/documents.ts';
import { getSetting, putSetting } from '../../../db/queries/settings.ts';
import { type ErrorCode, FootnoteError, isFootnoteError, messageOf, type OnProgress } from '../../common/index.ts';
import type { IngestContext } from '../context.ts';
import { listFolderFiles, readFolderFile } from './folder-files.ts';
import { ingestDocument } from './ingest.ts';
import { hashContent } from './input.ts';
import { inLanes } from './lanes.ts';
import { withdrawDocument } from './publish.ts';

export interface SyncReport {
  /** In the whole folder, changed or not. */
  chunks: number;
  changed: string[];
  withdrawn: string[];
  warnings: { source: string; message: string }[];
  failures: { source: string; code: ErrorCode; error: string }[];
}

interface SyncOptions {
  /** Leaves out files whose documents staff have deleted. */
  keepDeletions?: boolean;
  onProgress?: OnProgress;
}

/** Makes the documents match the knowledge base folder. One bad file does not stop the rest. */
export async function syncFolder(app: IngestContext, options: SyncOptions = {}): Promise<SyncReport> {
  const sources = await listFolderFiles(app.folder).catch((error) => {
    // An unmounted folder must not look like an empty one, which would withdraw everything.
    throw new FootnoteError(
      'setup',
      `The knowledge base folder cannot be read (${messageOf(error)}). Create it, or correct KNOWLEDGE_BASE_DIR.`,
    );
  });
  const report: SyncReport = { chunks: 0, changed: [], withdrawn: [], warnings: [], failures: [] };
  for (const { id, source } of await listFolderDocuments(app.db, app.now())) {
    if (sources.has(source)) continue;
    await withdrawDocument(app, { id, source });
    report.withdrawn.push(source);
  }
  const lastSeen = await getFolderFiles(app.db);
  let done = 0;
  const showProgress = (): void =>
    options.onProgress?.({ label: 'Reading the knowledge base', done, total: sources.size });
  showProgress();
  await inLanes([...sources].sort(), async (source) => {
    try {
      await syncFile(app, source, lastSeen.get(source), report, options);
    } catch (error) {
      if (!isFootnoteError(error)) throw error;
      report.failures.push({ source, code: error.code, error: error.message });
    }
    done++;
    showProgress();
  });
  report.changed.sort();
  for (const notes of [report.warnings, report.failures]) notes.sort((a, b) => a.source.localeCompare(b.source));
  return report;
}

async function syncFile(
  app: IngestContext,
  source: string,
  lastHash: string | undefined,
  report: SyncReport,
  { keepDeletions }: SyncOptions,
): Promise<void> {
  const existing = await findDocument(app.db, app.now(), { source });
  if (keepDeletions && lastHash && !existing) return;
  const bytes = await readFolderFile(join(app.folder, source));
  const hash = hashContent(bytes);
  if (hash === lastHash && existing && existing.state !== 'withdrawn') {
    report.chunks += existing.chunkCount;
    // An untouched file must not bring back a policy that staff have replaced since.
    if (existing.origin !== 'folder') {
      report.warnings.push({
        source,
        message: 'A newer upload answers in place of this file, until the file changes.',
      });
    }
    return;
  }
  const result = await ingestDocument(app, { source, origin: 'folder', bytes });
  await putFolderFile(app.db, source, hash);
  report.chunks += result.chunkCount;
  if (result.changed) report.changed.push(source);
  report.warnings.push(...result.warnings.map((message) => ({ source, message })));
}

/**
 * A company's own folder is always synced. The shipped one is synced only for a database that has
 * followed it from the start, and a sample that staff deleted stays deleted.
 */
export async function syncFolderAtStart(app: IngestContext, onProgress?: OnProgress): Promise<SyncReport | undefined> {
  const isOwnFolder = app.config.KNOWLEDGE_BASE_DIR !== undefined;
  if (isOwnFolder) await putSetting(app.db, 'hasOwnFolder', true);
  else if (await getSetting(app.db, 'hasOwnFolder')) return undefined;
  return syncFolder(app, { keepDeletions: !isOwnFolder, onProgress });
}

export function describeSync({ chunks, failures, warnings }: SyncReport): string {
  return [
    `Ingested ${chunks} chunks from knowledge base.`,
    ...failures.map(({ source, error }) => `Skipped ${source}: ${error}`),
    ...warnings.map(({ source, message }) => `Note on ${source}: ${message}`),
  ].join('\n');
}
