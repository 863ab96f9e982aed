import { readdir, readFile, realpath, stat } from 'node:fs/promises';
import { basename, join } from 'node:path';
import { FootnoteError } from '../lib/errors.ts';
import { assertFileSize } from '../lib/ingest/input.ts';
import { storable } from '../lib/text/storable.ts';

export interface GivenFile {
  path: string;
  /** Its path below the folder that was named, as in the knowledge base, or else its own name. */
  source: string;
}

/** Hidden files, and the lock and backup files that editors leave. */
const IGNORED = /^[.~]|~$|^(Thumbs\.db|desktop\.ini)$/i;

/** Each file once. A path that cannot be read is listed too, so that reading it says why. */
export async function listGivenFiles(paths: string[]): Promise<GivenFile[]> {
  const files = new Map<string, GivenFile>();
  const seen = new Set<string>();
  async function visit(path: string, below: string[]): Promise<void> {
    const names = await readdir(path).catch(() => undefined);
    if (!names) {
      const source = storable(below.join('/') || basename(path)).normalize('NFC');
      return void (files.has(path) || files.set(path, { path, source: source.trim() }));
    }
    const real = await realpath(path);
    if (seen.has(real)) return;
    seen.add(real);
    for (const name of names.sort()) if (!IGNORED.test(name)) await visit(join(path, name), [...below, name]);
  }
  for (const path of paths) await visit(path, []);
  return [...files.values()];
}

export async function readGivenFile(path: string): Promise<Buffer<ArrayBuffer>> {
  const unreadable = ({ code }: NodeJS.ErrnoException): never => {
    throw code === 'ENOENT'
      ? new FootnoteError('not_found', `There is nothing at ${path}. Check the path.`)
      : new FootnoteError('corrupt', `${path} cannot be opened (${code}). Check its permissions.`);
  };
  const entry = await stat(path).catch(unreadable);
  // Reading a pipe or a device might never end.
  if (!entry.isFile() && !entry.isDirectory())
    throw new FootnoteError('unsupported', `${path} is not a file. Save its text as one.`);
  assertFileSize(entry.size);
  return readFile(path).catch(unreadable);
}
