import { readdir, readFile, realpath, stat } from 'node:fs/promises';
import { basename, join } from 'node:path';
import { FootnoteError } from '../../common/index.ts';
import { assertFileSize, sourceOfFile } from './input.ts';

export interface GivenFile {
  path: string;
  /** Its path below the folder that was named, as in the knowledge base, or else its own name. */
  source: string;
}

interface Leaf {
  path: string;
  /** With forward slashes. Empty for the path that the walk began at. */
  below: string;
  /** Why it could not be listed as a folder. */
  cause: unknown;
}

/** Hidden files, and the lock and backup files that editors leave. */
const IGNORED = /^[.~]|~$|^(Thumbs\.db|desktop\.ini)$/i;

/** Links are followed, but never into a folder already seen. */
async function* leavesAt(path: string, seen: Set<string>, below: string[] = []): AsyncGenerator<Leaf> {
  const names = await readdir(path).catch((cause: unknown) => ({ cause }));
  if (!Array.isArray(names)) return yield { path, below: below.join('/'), cause: names.cause };
  const real = await realpath(path);
  if (seen.has(real)) return;
  seen.add(real);
  for (const name of names.sort()) if (!IGNORED.test(name)) yield* leavesAt(join(path, name), seen, [...below, name]);
}

/** Paths below the folder. Throws if it or a folder in it cannot be listed, which must not pass for empty. */
export async function listFolderFiles(folder: string): Promise<Set<string>> {
  const files = new Set<string>();
  for await (const { path, below, cause } of leavesAt(folder, new Set())) {
    const entry = await stat(path).catch(() => null);
    if (!below || entry?.isDirectory()) throw cause;
    if (!entry || entry.isFile()) files.add(below);
  }
  return files;
}

/** Each file once. A path that cannot be read is listed too, so that reading it says why. */
export async function listGivenFiles(paths: string[]): Promise<GivenFile[]> {
  const files = new Map<string, GivenFile>();
  const seen = new Set<string>();
  for (const given of paths) {
    for await (const { path, below } of leavesAt(given, seen)) {
      if (!files.has(path)) files.set(path, { path, source: sourceOfFile(below || basename(path)) });
    }
  }
  return [...files.values()];
}

async function readWithinLimit(
  path: string,
  unreadable: (error: NodeJS.ErrnoException) => never,
): Promise<Buffer<ArrayBuffer>> {
  const entry = await stat(path).catch(unreadable);
  // Reading a pipe or a device might never end.
  if (!entry.isFile() && !entry.isDirectory())
    throw new FootnoteError('unsupported', `${path} is not a file. Save its text as one.`);
  assertFileSize(entry.size);
  return readFile(path).catch(unreadable);
}

export function readFolderFile(path: string): Promise<Buffer<ArrayBuffer>> {
  return readWithinLimit(path, ({ code }) => {
    throw new FootnoteError('corrupt', `This file cannot be opened (${code}). Check its permissions.`);
  });
}

export function readGivenFile(path: string): Promise<Buffer<ArrayBuffer>> {
  return readWithinLimit(path, ({ code }) => {
    throw code === 'ENOENT'
      ? new FootnoteError('not_found', `There is nothing at ${path}. Check the path.`)
      : new FootnoteError('corrupt', `${path} cannot be opened (${code}). Check its permissions.`);
  });
}
