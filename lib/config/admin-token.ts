import { randomBytes } from 'node:crypto';
import { link, mkdir, readFile, rm, writeFile } from 'node:fs/promises';
import { join } from 'node:path';

export const adminTokenPath = (dataDir: string): string => join(dataDir, 'admin-token');

/** The token kept in the data folder, made on first use. */
export async function loadAdminToken(dataDir: string): Promise<string> {
  const path = adminTokenPath(dataDir);
  const kept = (await readFile(path, 'utf8').catch(() => '')).trim();
  if (kept) return kept;

  await mkdir(dataDir, { recursive: true, mode: 0o700 });
  const token = `fn_${randomBytes(24).toString('base64url')}`;
  const unfinished = `${path}.${process.pid}`;
  await writeFile(unfinished, `${token}\n`, { mode: 0o600 });
  // A link appears whole and never replaces a file, so processes that start together agree.
  await link(unfinished, path).catch(async () => {
    if (!(await readFile(path, 'utf8').catch(() => '')).trim()) await writeFile(path, `${token}\n`, { mode: 0o600 });
  });
  await rm(unfinished);
  return (await readFile(path, 'utf8')).trim();
}
