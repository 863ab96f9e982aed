import { randomBytes } from 'node:crypto';
import { createWriteStream } from 'node:fs';
import { mkdir, open, readdir, rename, rm, stat } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import type { Writable } from 'node:stream';
import { FootnoteError } from '../../common/errors.ts';

const UNFINISHED = /^\.footnote-[0-9a-f]{12}\.unfinished$/;
const ABANDONED_AFTER_MS = 60 * 60 * 1000;

export const unfinishedIn = (folder: string): string =>
  join(folder, `.footnote-${randomBytes(6).toString('hex')}.unfinished`);

/** Sorts by time, and is a valid part of a file name everywhere: `2026-12-21T140500Z`. */
export const stampOf = (time: Date): string => time.toISOString().replace(/:|\.\d+/g, '');

/** Only its owner can read the file, and it gets its name only when it is whole and on the disk. */
export async function saveFile<Result>(
  path: string,
  write: (file: Writable, unfinished: string) => Promise<Result>,
): Promise<Result> {
  const folder = dirname(path);
  const unfinished = unfinishedIn(folder);
  try {
    await mkdir(folder, { recursive: true, mode: 0o700 });
    await removeAbandoned(folder);
    const file = createWriteStream('', { fd: await open(unfinished, 'wx', 0o600) });
    const result = await write(file, unfinished).finally(() => file.destroy());
    await flush(unfinished, 'r+');
    await rename(unfinished, path);
    // Windows cannot flush a folder, and has no need to.
    await flush(folder, 'r').catch(() => {});
    return result;
  } catch (cause) {
    await rm(unfinished, { force: true }).catch(() => {});
    if (!(cause instanceof Error && 'syscall' in cause && 'code' in cause) || /^E(CONN|PIPE)/.test(String(cause.code)))
      throw cause;
    const isFull = cause.code === 'ENOSPC' || cause.code === 'EDQUOT';
    throw new FootnoteError(
      'unavailable',
      isFull
        ? `The disk that holds ${folder} is full. Free some space, or choose another folder.`
        : `Cannot write in ${folder} (${cause.code}). Choose a folder that Footnote may write to.`,
      { cause },
    );
  }
}

async function flush(path: string, flags: string): Promise<void> {
  const handle = await open(path, flags);
  await handle.sync().finally(() => handle.close());
}

/** What a killed process left. */
async function removeAbandoned(folder: string): Promise<void> {
  for (const name of (await readdir(folder)).filter((name) => UNFINISHED.test(name))) {
    const written = (await stat(join(folder, name)).catch(() => undefined))?.mtimeMs ?? Infinity;
    if (Date.now() - written > ABANDONED_AFTER_MS) await rm(join(folder, name), { force: true }).catch(() => {});
  }
}
