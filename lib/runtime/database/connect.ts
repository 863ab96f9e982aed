import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { type Connection, type DatabaseLocation, openDatabase } from '../../../db/database.ts';
import { FolderInUseError } from '../../../db/embedded/start.ts';
import { driverError } from '../../../db/errors.ts';
import { pgvectorVersion } from '../../../db/queries/system.ts';
import { FootnoteError } from '../../common/errors.ts';
import type { Config } from '../../platform/config/config.ts';

/** Opens the database, and brings it up to this release. */
export async function connect(config: Config, onIdleError: (error: Error) => void): Promise<Connection> {
  const connection = await openDatabase(locationOf(config), onIdleError).catch((error) => {
    throw cannotOpen(config, error);
  });
  const outdated = pgvectorProblem(await pgvectorVersion(connection.db));
  if (outdated) {
    await connection.close();
    throw new FootnoteError('setup', outdated);
  }
  return connection;
}

/** Opens the database without migrating it, for a command that must leave it as it is. */
export function connectAsItIs(config: Config): Promise<Connection> {
  return openDatabase(locationOf(config), () => {}, { migrate: false }).catch((error) => {
    throw cannotOpen(config, error);
  });
}

export function pgvectorProblem(version: string): string | undefined {
  if (version.localeCompare('0.8', 'en', { numeric: true }) >= 0) return undefined;
  return `The database has pgvector ${version}. Install 0.8.4 or later, then run ALTER EXTENSION vector UPDATE.`;
}

/** Turns each way that opening can fail into advice. */
export function cannotOpen({ DATABASE_URL, DATA_DIR }: Config, cause: unknown): FootnoteError {
  const advice = DATABASE_URL ? serverAdvice(DATABASE_URL, cause) : folderAdvice(DATA_DIR, cause);
  return new FootnoteError('setup', advice, { cause });
}

/** Opening the embedded database would make it, so a command that only reads asks first. */
export function hasDatabase({ DATABASE_URL, DATA_DIR }: Config): boolean {
  return DATABASE_URL !== undefined || existsSync(join(DATA_DIR, 'postgres'));
}

function locationOf({ DATABASE_URL, DATABASE_POOL_SIZE, DATA_DIR }: Config): DatabaseLocation {
  return DATABASE_URL ? { url: DATABASE_URL, poolSize: DATABASE_POOL_SIZE } : { folder: DATA_DIR };
}

function folderAdvice(folder: string, error: unknown): string {
  if (error instanceof FolderInUseError) {
    return `Another Footnote process is using ${folder}. Stop it, or give this one its own DATA_DIR. To run several, set DATABASE_URL.`;
  }
  return `The database in ${folder} cannot be opened (${driverError(error).message}). Check that DATA_DIR is a folder you can write to, with space free. If a power cut has damaged it, run: footnote restore FILE --replace`;
}

function serverAdvice(url: string, error: unknown): string {
  const { code, message } = driverError(error);
  // The address is shown without its password.
  const parsed = URL.parse(url);
  const place = parsed ? `${parsed.host}${parsed.pathname}` : 'DATABASE_URL';
  if (/extension "vector"/.test(message)) {
    return code === '42501'
      ? `This user may not enable pgvector at ${place}. Have an administrator run CREATE EXTENSION vector there.`
      : `The Postgres at ${place} has no pgvector. Install it, or use the database in docker-compose.yml.`;
  }
  return `Cannot use the database at ${place} (${message}). Check that Postgres is running and that DATABASE_URL is right, or unset it to use the embedded database.`;
}
