import { hash } from 'node:crypto';
import { mkdir, readFile, rm, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { z } from 'zod';
import type { Config } from '../lib/platform/config/config.ts';
import { webAddress } from '../lib/platform/config/kinds.ts';

/** Where this machine reaches a server that listens on `host`. */
export function localAddress(host: string, port: number): string {
  const name = ['0.0.0.0', '::'].includes(host) ? 'localhost' : host;
  return `http://${name.includes(':') ? `[${name}]` : name}:${port}`;
}

const recordSchema = z.object({ url: webAddress, pid: z.int().positive(), database: z.string() });
const recordPath = ({ DATA_DIR }: Config): string => join(DATA_DIR, 'server.json');

/** Hashed, because the address of a database holds its password. */
const databaseOf = ({ DATABASE_URL }: Config): string => (DATABASE_URL ? hash('sha256', DATABASE_URL) : 'embedded');

/** Tells other commands where this server listens, until the returned function is called. */
export async function recordAddress(config: Config, url: string): Promise<() => Promise<void>> {
  const record = JSON.stringify({ url, pid: process.pid, database: databaseOf(config) });
  // With a real Postgres the data folder need not exist or be writable. Commands then open the database themselves.
  await mkdir(config.DATA_DIR, { recursive: true, mode: 0o700 })
    .then(() => writeFile(recordPath(config), record, { mode: 0o600 }))
    .catch(() => {});
  return async () => {
    if ((await recordedAddress(config)) === url) await rm(recordPath(config), { force: true });
  };
}

/** The address of a live server that was started with this data folder and database. */
export async function recordedAddress(config: Config): Promise<string | undefined> {
  try {
    const { url, pid, database } = recordSchema.parse(JSON.parse(await readFile(recordPath(config), 'utf8')));
    // Signal 0 only throws if the process is gone: a server that was killed leaves its record behind.
    process.kill(pid, 0);
    return database === databaseOf(config) ? url : undefined;
  } catch {
    return undefined;
  }
}
