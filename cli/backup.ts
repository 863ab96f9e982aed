import { existsSync, statSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { parseArgs } from 'node:util';
import { FootnoteError } from '../lib/common/errors.ts';
import type { Config } from '../lib/platform/config/config.ts';
import { type Header, verifyBackup } from '../lib/runtime/database/backup-format.ts';
import { writeBackup } from '../lib/runtime/database/backup.ts';
import { connectAsItIs, hasDatabase } from '../lib/runtime/database/connect.ts';
import { saveFile, stampOf } from '../lib/runtime/database/save-file.ts';
import { parseConfig } from '../lib/runtime/parse-config.ts';
import { showProgress } from './progress.ts';
import { findServer, type RunningServer } from './running-server.ts';

export async function run(args: string[]): Promise<void> {
  const { values, positionals } = parseArgs({ args, options: { url: { type: 'string' } }, allowPositionals: true });
  if (positionals.length > 1) throw new FootnoteError('setup', 'Usage: footnote backup [FILE] [--url ADDRESS]');
  const config = parseConfig(process.env);
  const path = await choosePath(positionals[0]);
  const onProgress = showProgress();
  const isDirect = values.url === undefined && config.DATABASE_URL;
  const server = isDirect ? undefined : await findServer(config, values.url, onProgress);
  onProgress({ label: server ? `Backing up through ${server.url}` : 'Backing up' });
  const { secrets } = server ? await download(server, path) : await write(config, path);

  console.log(`Saved ${path} (${(statSync(path).size / 1e6).toFixed(1)} MB).`);
  console.log(
    secrets['secret-key']
      ? 'It holds the secret key and every conversation. Keep it as safe as the server.'
      : 'It holds every conversation, but not the secret key. Keep your SECRET_KEY too: a restore needs it.',
  );
}

/** A slip of the hand must not overwrite a file that is anything but an earlier backup. */
async function choosePath(given = '.'): Promise<string> {
  const path = resolve(given);
  if (statSync(path, { throwIfNoEntry: false })?.isDirectory() || /[/\\]$/.test(given))
    return join(path, `footnote-${stampOf(new Date())}.backup`);
  if (existsSync(path) && !(statSync(path).isFile() && (await verifyBackup(path).catch(() => false))))
    throw new FootnoteError(
      'conflict',
      `${path} exists, and is not a whole backup. Delete it, or choose another name.`,
    );
  return path;
}

async function write(config: Config, path: string): Promise<Header> {
  if (!hasDatabase(config))
    throw new FootnoteError('setup', `There is no database in ${config.DATA_DIR}. Set DATA_DIR or DATABASE_URL.`);
  const { db, close } = await connectAsItIs(config);
  return writeBackup({ config, db, now: () => new Date() }, path).finally(close);
}

async function download(server: RunningServer, path: string): Promise<Header> {
  const { body } = await server.request('/api/backup', { method: 'POST' });
  const incomplete = (cause: Error): never => {
    if ('syscall' in cause) throw cause;
    throw new FootnoteError('unreachable', `The backup from ${server.url} did not arrive whole. Try again.`, { cause });
  };
  return saveFile(path, (file, unfinished) =>
    pipeline(body!, file)
      .then(() => verifyBackup(unfinished))
      .catch(incomplete),
  );
}
