import { type Connection, openDatabase } from '../../db/database.ts';
import { FolderInUseError } from '../../db/embedded/start.ts';
import { driverError } from '../../db/errors.ts';
import { pgvectorVersion } from '../../db/queries/system.ts';
import type { Config } from '../config/config.ts';
import { FootnoteError } from '../errors.ts';

/** Opens the database, and turns each way that can fail into advice. */
export async function connect(config: Config, onIdleError: (error: Error) => void): Promise<Connection> {
  const url = config.DATABASE_URL;
  const connection = await openDatabase(url ? { url } : { folder: config.DATA_DIR }, onIdleError).catch((error) => {
    throw new FootnoteError('setup', url ? serverAdvice(url, error) : folderAdvice(config.DATA_DIR, error), {
      cause: error,
    });
  });
  const version = await pgvectorVersion(connection.db);
  if (version.localeCompare('0.8', 'en', { numeric: true }) < 0) {
    await connection.close();
    throw new FootnoteError(
      'setup',
      `The database has pgvector ${version}. Install 0.8.4 or later, then run ALTER EXTENSION vector UPDATE.`,
    );
  }
  return connection;
}

function folderAdvice(folder: string, error: unknown): string {
  if (error instanceof FolderInUseError) {
    return `Another Footnote process is using ${folder}. Stop it, or give this one its own DATA_DIR. To run several, set DATABASE_URL.`;
  }
  return `The database in ${folder} cannot be opened (${driverError(error).message}). Check that DATA_DIR is a folder you can write to, with space free.`;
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
