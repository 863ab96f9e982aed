import { statfs } from 'node:fs/promises';

/** The room that Postgres needs to recover: two files of its log, and the pages that replaying it writes. */
export const RECOVERY_BYTES = 48 * 2 ** 20;

export async function freeBytes(folder: string): Promise<number> {
  const { bavail, bsize } = await statfs(folder);
  return bavail * bsize;
}
