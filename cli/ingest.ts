import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { parseArgs } from 'node:util';
import { type ErrorCode, FootnoteError, isFootnoteError } from '../lib/common/errors.ts';
import { type GivenFile, listGivenFiles, readGivenFile } from '../lib/knowledge/ingest/folder-files.ts';
import { parseConfig } from '../lib/runtime/parse-config.ts';
import type { Ingester, Options, Stored } from './in-process.ts';
import { type ProgressLine, showProgress } from './progress.ts';
import { openOrServer, type RunningServer } from './running-server.ts';
import { oneLine, printableJson } from './terminal.ts';

type Failure = { code: ErrorCode; error: string };
type Result = GivenFile & (Stored | Failure);
type Job = { done: number; total: number } & (
  { state: 'queued' | 'running' } | { state: 'done'; result: Stored } | ({ state: 'failed' } & Failure)
);

const OPTIONS = {
  internal: { type: 'boolean' },
  draft: { type: 'boolean' },
  json: { type: 'boolean' },
  url: { type: 'string' },
} as const;

const LABEL = 'Ingesting files';
const POLL_MS = { first: 25, most: 500 };
/** These would be the same for every file. */
const STOPS_ALL: ErrorCode[] = ['setup', 'unauthorized', 'forbidden'];

export async function run(args: string[]): Promise<void> {
  const { values, positionals } = parseArgs({ args, options: OPTIONS, allowPositionals: true });
  const files = await filesAt(positionals);
  const options: Options = { visibility: values.internal ? 'internal' : undefined, draft: values.draft };
  const progress = showProgress();
  const { app, server, close } = await openOrServer(parseConfig(process.env), values.url, progress);
  const results: Result[] = [];
  try {
    const ingest = app ? await (await import('./in-process.ts')).ingesterHere(app) : ingesterThrough(server);
    for await (const result of ingestEach(files, options, ingest, progress)) {
      results.push(result);
      if (!values.json) ('error' in result ? console.error : console.log)(describe(result, options));
    }
  } finally {
    await close();
  }
  const failed = results.filter((result) => 'error' in result).length;
  const stored = results.filter((result) => 'changed' in result && result.changed).length;
  const unchanged = results.length - stored - failed;
  console.log(
    values.json
      ? printableJson({ stored, unchanged, failed, files: results })
      : `\n${stored} stored, ${unchanged} unchanged, ${failed} skipped`,
  );
  if (failed > 0) process.exitCode = 1;
}

async function filesAt(given: string[]): Promise<GivenFile[]> {
  // An empty argument, as from an unset shell variable, must not stand for the current folder.
  if (given.length === 0 || given.includes(''))
    throw new FootnoteError('setup', 'Name some files or folders: footnote ingest ./policies');
  // `npm run footnote` runs in the package, but the user typed paths from where they stand.
  const { npm_lifecycle_event: script, INIT_CWD = '.' } = process.env;
  const paths = given.map((path) => resolve(script === 'footnote' ? INIT_CWD : '.', path));
  const files = await listGivenFiles(paths);
  if (files.some(({ path }) => existsSync(path))) return files;
  throw new FootnoteError('setup', `There are no files at ${paths.join(', ')}. Check the path.`);
}

async function* ingestEach(
  files: GivenFile[],
  options: Options,
  ingest: Ingester,
  progress: ProgressLine,
): AsyncGenerator<Result> {
  const pathOf = new Map<string, string>();
  for (const [index, { path, source }] of files.entries()) {
    const show = (detail: string): void => progress({ label: LABEL, done: index, total: files.length, detail });
    let outcome: Stored | Failure;
    try {
      show(source);
      if (pathOf.has(source)) {
        const advice = 'Rename one, or name a folder that holds both.';
        throw new FootnoteError('conflict', `${path} would replace ${pathOf.get(source)}. ${advice}`);
      }
      outcome = await ingest({ ...options, source, bytes: await readGivenFile(path) }, (done, total) =>
        show(total > 0 ? `${source}, ${Math.floor((100 * done) / total)}%` : source),
      );
      pathOf.set(source, path);
    } catch (error) {
      if (!isFootnoteError(error) || STOPS_ALL.includes(error.code)) throw error;
      outcome = { code: error.code, error: error.message };
    } finally {
      progress.clear();
    }
    yield { source, path, ...outcome };
  }
  progress({ label: LABEL, done: files.length, total: files.length });
}

/** As a job, which tells how far it is and outlasts any time limit on a request. */
function ingesterThrough(server: RunningServer): Ingester {
  return async ({ source, bytes, visibility, draft }, onProgress) => {
    const body = new FormData();
    body.set('file', new File([bytes], source));
    if (visibility) body.set('visibility', visibility);
    if (draft) body.set('draft', 'true');
    const headers = { Prefer: 'respond-async' };
    const queued = await server.request('/api/documents/upload', { method: 'POST', headers, body });
    const { jobId } = (await queued.json()) as { jobId: string };
    for (let pause = POLL_MS.first; ; pause = Math.min(1.3 * pause, POLL_MS.most)) {
      await setTimeout(pause);
      const job = await server.json<Job>('GET', `/api/jobs/${jobId}`);
      if (job.state === 'failed') throw new FootnoteError(job.code, job.error);
      if (job.state === 'done') {
        const { documentId, revision, chunksStored, changed, warnings } = job.result;
        return { documentId, revision, chunksStored, changed, warnings };
      }
      onProgress(job.done, job.total);
    }
  };
}

function describe(result: Result, { draft }: Options): string {
  if ('error' in result) return oneLine(`Skipped ${result.source}: ${result.error}`);
  const { source, chunksStored, revision, changed, warnings } = result;
  const passages = `${chunksStored} ${chunksStored === 1 ? 'passage' : 'passages'}`;
  const line = changed
    ? `Stored ${source}: ${passages}, ${draft ? 'draft ' : ''}revision ${revision}`
    : `Unchanged ${source}: revision ${revision}`;
  return [oneLine(line), ...warnings.map((warning) => `  Note: ${oneLine(warning)}`)].join('\n');
}
