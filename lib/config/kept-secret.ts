import { randomBytes } from 'node:crypto';
import { link, mkdir, readFile, rm, writeFile } from 'node:fs/promises';
import { join } from 'node:path';

/** A secret kept in a file of the data folder, made on first use. */
export async function loadKeptSecret(dataDir: string, name: 'admin-token' | 'secret-key'): Promise<string> {
  const path = join(dataDir, name);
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
