import { mkdir, rename, rm } from 'node:fs/promises';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { areKnown, EXACT_AND_PATIENT, listAppliedMigrations, listTables } from '../../../db/backup/catalogue.ts';
import { listOpenJobs, vacuumTables } from '../../../db/backup/load.ts';
import { dropOwnSchema, holdsData, takeForRestore } from '../../../db/backup/schema.ts';
import type { Connection } from '../../../db/database.ts';
import { tryLock } from '../../../db/embedded/file-lock.ts';
import { FolderInUseError } from '../../../db/embedded/start.ts';
import { driverError } from '../../../db/errors.ts';
import { pgvectorVersion } from '../../../db/queries/system.ts';
import type { Database } from '../../../db/types.ts';
import { FootnoteError, isFootnoteError } from '../../common/errors.ts';
import type { OnProgress } from '../../common/progress.ts';
import type { Config } from '../../platform/config/config.ts';
import { createJobQueue } from '../../platform/jobs/queue.ts';
import { type Header, newerRelease, verifyBackup } from './backup-format.ts';
import { cannotOpen, connectAsItIs, hasDatabase, pgvectorProblem } from './connect.ts';
import { loadBackup, type Loaded, type Source } from './load.ts';
import { stampOf } from './save-file.ts';
import { adviseOnSecrets, withSecrets } from './secrets.ts';

export interface Restored {
  header: Header;
  rows: Loaded['rows'];
  /** What the owner should know or still has to do. */
  notes: string[];
}

type Request = Source & { replace: boolean };
type Outcome = Loaded & { notes: string[] };

/** Postgres lists a process that has just stopped for a moment longer. */
const LEAVING = { looks: 10, pauseMs: 100 };

const stillRunning = (): FootnoteError =>
  new FootnoteError('conflict', 'Footnote is using this database. Stop every server and worker, then restore.');

/** Makes the install that `config` names what the backup holds. On any failure the install is as it was. */
export async function restoreBackup(
  config: Config,
  path: string,
  { replace = false, onProgress }: { replace?: boolean; onProgress?: OnProgress } = {},
): Promise<Restored> {
  onProgress?.({ label: 'Checking the backup' });
  const header = await verifyBackup(path);
  if (!areKnown(header.migrations)) throw newerRelease(path);

  const request = { path, header, replace, onProgress };
  const suffix = `.replaced-${stampOf(new Date())}`;
  const isInPlace = config.DATABASE_URL || (hasDatabase(config) && !replace);
  const { rows, leftOut, notes } = await withSecrets(config, header, suffix, () =>
    isInPlace ? restoreInto(config, request) : restoreFolder(config, request, suffix),
  );
  if (leftOut.length > 0) notes.push(`These tables are not Footnote's, and were left out: ${leftOut.join(', ')}.`);
  return { header, rows, notes: [...notes, ...(await adviseOnSecrets(config, header))] };
}

/** Builds a new embedded database beside the old, which therefore need not even open. */
async function restoreFolder(config: Config, request: Request, suffix: string): Promise<Outcome> {
  await mkdir(config.DATA_DIR, { recursive: true, mode: 0o700 });
  const unlock = tryLock(join(config.DATA_DIR, 'postgres.lock'));
  if (!unlock) throw stillRunning();
  const [folder, staging] = [join(config.DATA_DIR, 'postgres'), join(config.DATA_DIR, 'restoring')];
  try {
    await rm(staging, { recursive: true, force: true });
    const outcome = await restoreInto({ ...config, DATA_DIR: staging }, request);
    if (hasDatabase(config)) {
      await rename(folder, folder + suffix);
      outcome.notes.push(`The old database is kept in ${folder + suffix}. Delete it once you no longer need it.`);
    }
    await rename(join(staging, 'postgres'), folder);
    return outcome;
  } finally {
    await rm(staging, { recursive: true, force: true }).finally(unlock);
  }
}

async function restoreInto(config: Config, request: Request): Promise<Outcome> {
  const connection = await connectAsItIs(config).catch((error) => {
    throw error.cause instanceof FolderInUseError ? stillRunning() : error;
  });
  try {
    const loaded = await connection.db
      .transaction((tx) => replaceContents(tx, request))
      .catch((error) => Promise.reject(explained(config, error)));
    // The data is in by now, so a failure here must not stop its secrets from following it.
    const notes = await makeReady(connection, config, loaded).then(
      () => [],
      (error) => [`Waiting jobs may not run (${driverError(error).message}). Restore again, with --replace.`],
    );
    return { ...loaded, notes };
  } finally {
    await connection.close();
  }
}

async function replaceContents(tx: Database, request: Request): Promise<Loaded> {
  await tx.execute(EXACT_AND_PATIENT);
  for (let looks = 1; !(await takeForRestore(tx)); looks++) {
    if (looks === LEAVING.looks) throw stillRunning();
    await setTimeout(LEAVING.pauseMs);
  }
  if (!areKnown(await listAppliedMigrations(tx))) {
    throw new FootnoteError(
      'conflict',
      'A newer release or another program has migrated this database. Restore into a new, empty one.',
    );
  }
  if (!request.replace && (await holdsData(tx)))
    throw new FootnoteError('conflict', 'This database already holds data. To replace all of it, add --replace.');
  await dropOwnSchema(tx);
  const loaded = await loadBackup(tx, request);
  const outdated = pgvectorProblem(await pgvectorVersion(tx));
  if (outdated) throw new FootnoteError('setup', outdated);
  return loaded;
}

/** The queue's own tables are not in a backup, so each open job is sent to it again. */
async function makeReady(connection: Connection, config: Config, { rows }: Loaded): Promise<void> {
  const queue = createJobQueue(connection, !config.DATABASE_URL, () => {});
  try {
    for (const { id, kind } of await listOpenJobs(connection.db)) await queue.send(kind, id);
  } finally {
    await queue.stop();
  }
  const filled = (await listTables(connection.db)).filter(({ name }) => name in rows);
  await vacuumTables(connection.db, filled);
}

function explained(config: Config, error: unknown): FootnoteError {
  if (isFootnoteError(error)) return error;
  const { message } = driverError(error);
  if (message.includes('extension "vector"')) return cannotOpen(config, error);
  return new FootnoteError(
    'setup',
    `The restore failed, and changed nothing (${message}). Check that the database has space and is Footnote's alone.`,
  );
}
