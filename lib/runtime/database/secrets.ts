import { rename, rm } from 'node:fs/promises';
import { join } from 'node:path';
import { pipeline } from 'node:stream/promises';
import type { Config } from '../../platform/config/config.ts';
import { KEPT_SECRETS, type KeptSecret, readKeptSecret } from '../../platform/config/kept-secret.ts';
import { createVault } from '../../platform/config/vault.ts';
import type { Header } from './backup-format.ts';
import { saveFile } from './save-file.ts';

const NAMES = Object.keys(KEPT_SECRETS) as KeptSecret[];

/** A secret from the environment is kept elsewhere on purpose, so it is not copied into a file. */
export async function packSecrets(config: Config): Promise<Pick<Header, 'secrets' | 'keyProof'>> {
  const secrets: Header['secrets'] = {};
  for (const name of NAMES) {
    if (!config[KEPT_SECRETS[name]]) secrets[name] = await readKeptSecret(config.DATA_DIR, name);
  }
  const key = config.SECRET_KEY ?? secrets['secret-key'];
  return { secrets, keyProof: key && createVault(key).seal('footnote') };
}

/**
 * Puts the backup's secrets in the data folder if `restore` succeeds. They are written before it, so that a folder
 * that cannot take them stops it. Those they replace are kept, under names that end in `suffix`.
 */
export async function withSecrets<Result>(
  { DATA_DIR }: Config,
  { secrets }: Header,
  suffix: string,
  restore: () => Promise<Result>,
): Promise<Result> {
  const changed: string[] = [];
  try {
    for (const name of NAMES) {
      if (!secrets[name] || secrets[name] === (await readKeptSecret(DATA_DIR, name))) continue;
      const path = join(DATA_DIR, name);
      await saveFile(`${path}.restoring`, (file) => pipeline([`${secrets[name]}\n`], file));
      changed.push(path);
    }
    const result = await restore();
    for (const path of changed) {
      await rename(path, path + suffix).catch((error) => error.code === 'ENOENT' || Promise.reject(error));
      await rename(`${path}.restoring`, path);
    }
    return result;
  } finally {
    for (const path of changed) await rm(`${path}.restoring`, { force: true });
  }
}

/** What the owner still has to do about secrets, after a restore. */
export async function adviseOnSecrets(config: Config, { secrets, keyProof }: Header): Promise<string[]> {
  const key = config.SECRET_KEY ?? (await readKeptSecret(config.DATA_DIR, 'secret-key'));
  const advice: string[] = [];
  if (!keyProof || !key || !opensWith(key, keyProof)) {
    advice.push(
      secrets['secret-key']
        ? `SECRET_KEY is not the key of this backup, so stored secrets will not open. Unset it, or set it to the key in ${join(config.DATA_DIR, 'secret-key')}.`
        : 'The backup does not hold its secret key. Set SECRET_KEY as it was where the backup was made, or stored secrets will not open.',
    );
  }
  if (!secrets['admin-token'] && !config.ADMIN_TOKEN)
    advice.push('The backup does not hold its admin token. Set ADMIN_TOKEN as it was, for the programs that use it.');
  return advice;
}

export function opensWith(key: string, sealed: string): boolean {
  try {
    createVault(key).open(sealed);
    return true;
  } catch {
    return false;
  }
}
