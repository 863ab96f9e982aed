import { createHash } from 'node:crypto';
import { createWriteStream, existsSync } from 'node:fs';
import { mkdir, readdir, rename, rm, stat } from 'node:fs/promises';
import { basename, dirname, join } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { FootnoteError, messageOf, type OnProgress } from '../../common/index.ts';
import type { LocalModel } from './catalog.ts';

export interface ModelStore {
  cacheDir: string;
  endpoint: string;
  onProgress?: OnProgress;
}

const STALL_MS = 120_000;

/** Fetches the files that the cache lacks, and returns the model's folder. A full cache needs no network. */
export async function downloadModel(model: LocalModel, store: ModelStore): Promise<string> {
  const folder = join(store.cacheDir, model.repository);
  for (const [file, sha256] of Object.entries(model.files)) {
    const target = join(folder, file);
    if (existsSync(target)) continue;
    const url = `${store.endpoint}/${model.repository}/resolve/${model.revision}/${file}`;
    try {
      await downloadFile(url, target, sha256, (done, total) => {
        if (total > 5e6) store.onProgress?.({ label: `Downloading ${model.repository}`, done, total, unit: 'bytes' });
      });
    } catch (error) {
      const reason = messageOf(error instanceof TypeError && error.cause ? error.cause : error);
      throw new FootnoteError(
        'setup',
        `Could not download the model ${model.repository} (${reason}).\n` +
          `Check the connection and start again, or set HF_ENDPOINT to a mirror. To work offline, ` +
          `point MODEL_CACHE_DIR at a filled folder, or save\n  ${url}\nas\n  ${target}`,
        { cause: error },
      );
    }
  }
  return folder;
}

/** The file gets its name only when whole and verified, so an interrupted download is simply repeated. */
async function downloadFile(
  url: string,
  target: string,
  sha256: string | null,
  onBytes: (done: number, total: number) => void,
): Promise<void> {
  await mkdir(dirname(target), { recursive: true });
  await removeAbandonedParts(target);
  const part = `${target}.part-${process.pid}`;
  const stalled = new AbortController();
  const timer = setTimeout(() => stalled.abort(new Error('the download stalled')), STALL_MS);
  try {
    const response = await fetch(url, { signal: stalled.signal });
    if (!response.ok || !response.body) throw new Error(`the server answered ${response.status}`);
    const total = Number(response.headers.get('content-length'));
    const hash = createHash('sha256');
    let done = 0;
    async function* measured(body: AsyncIterable<Uint8Array>): AsyncGenerator<Uint8Array> {
      for await (const bytes of body) {
        timer.refresh();
        hash.update(bytes);
        onBytes((done += bytes.length), total);
        yield bytes;
      }
    }
    await pipeline(measured(response.body), createWriteStream(part));
    if (sha256 && hash.digest('hex') !== sha256) throw new Error('the file does not match its checksum');
    await rename(part, target);
  } finally {
    clearTimeout(timer);
    await rm(part, { force: true });
  }
}

async function removeAbandonedParts(target: string): Promise<void> {
  for (const name of await readdir(dirname(target))) {
    if (!name.startsWith(`${basename(target)}.part-`)) continue;
    const path = join(dirname(target), name);
    const written = (await stat(path).catch(() => null))?.mtimeMs ?? 0;
    if (Date.now() - written > STALL_MS) await rm(path, { force: true });
  }
}
