import { randomBytes } from 'node:crypto';
import { link, mkdir, readFile, rm, writeFile } from 'node:fs/promises';
import { join } from 'node:path';

/** Each file in the data folder, with the setting that is used in its place. */
export const KEPT_SECRETS = { 'admin-token': 'ADMIN_TOKEN', 'secret-key': 'SECRET_KEY' } as const;

export type KeptSecret = keyof typeof KEPT_SECRETS;

export async function readKeptSecret(dataDir: string, name: KeptSecret): Promise<string | undefined> {
  return (await readFile(join(dataDir, name), 'utf8').catch(() => '')).trim() || undefined;
}

/** A secret kept in a file of the data folder, made on first use. */
export async function loadKeptSecret(dataDir: string, name: KeptSecret): Promise<string> {
  const path = join(dataDir, name);
  const kept = await readKeptSecret(dataDir, name);
  if (kept) return kept;

  await mkdir(dataDir, { recursive: true, mode: 0o700 });
  const token = `fn_${randomBytes(24).toString('base64url')}`;
  const unfinished = `${path}.${process.pid}`;
  await writeFile(unfinished, `${token}\n`, { mode: 0o600 });
  // A link appears whole and never replaces a file, so processes that start together agree.
  await link(unfinished, path).catch(async () => {
    if (!(await readKeptSecret(dataDir, name))) await writeFile(path, `${token}\n`, { mode: 0o600 });
  });
  await rm(unfinished);
  return (await readFile(path, 'utf8')).trim();
}
