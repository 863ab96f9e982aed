import { statfs } from 'node:fs/promises';
import { areKnown, KNOWN_MIGRATIONS, listAppliedMigrations } from '../../../db/backup/catalogue.ts';
import { countJobs, describeDatabase } from '../../../db/queries/doctor.ts';
import { pgvectorVersion } from '../../../db/queries/system.ts';
import type { Database } from '../../../db/types.ts';
import { verifyBackup } from '../database/backup-format.ts';
import type { Install } from '../database/backup.ts';
import { backupFolder, dailyBackupWarning, DAY_MS, listDailyBackups } from '../database/daily-backup.ts';
import { type Checks, failure, ok, skipped, type Verdict, warning } from './check-result.ts';

const FREE_BYTES = { failure: 100e6, warning: 1e9 };
const QUIET_MINUTES = 10;

const megabytes = (bytes: number): string => `${Math.round(bytes / 1e6).toLocaleString('en')} MB`;
const isBefore = (version: string, other: string): boolean => version.localeCompare(other, 'en', { numeric: true }) < 0;

export function databaseChecks(install: Install): Checks {
  const { config, db } = install;
  return {
    async connection() {
      const { version, bytes } = await describeDatabase(db);
      return ok(`${config.DATABASE_URL ? 'Postgres' : 'Embedded Postgres'} ${version}, holding ${megabytes(bytes)}.`);
    },
    pgvector: async () => judgePgvector(await pgvectorVersion(db)),
    migrations: () => checkMigrations(db),
    async disk() {
      if (config.DATABASE_URL) return skipped("Postgres's own disk cannot be seen from here.");
      const { bavail, bsize } = await statfs(config.DATA_DIR);
      return judgeFreeSpace(bavail * bsize, config.DATA_DIR);
    },
    backup: () => checkLastBackup(install),
  };
}

export function judgePgvector(version: string): Verdict {
  const advice = 'Install 0.8.4 or later, then run ALTER EXTENSION vector UPDATE.';
  if (version === '0') return warning('pgvector is not enabled yet. Start Footnote, which enables it.');
  if (isBefore(version, '0.8')) return failure(`pgvector ${version} is too old. ${advice}`);
  if (isBefore(version, '0.8.4')) return warning(`pgvector ${version} can damage an index during vacuum. ${advice}`);
  return ok(`pgvector ${version}.`);
}

export async function checkMigrations(db: Database): Promise<Verdict> {
  const applied = await listAppliedMigrations(db);
  if (!areKnown(applied))
    return failure('A newer release has migrated this database. Upgrade Footnote, or restore a backup from before.');
  if (applied.length === KNOWN_MIGRATIONS.length) return ok(`Up to date, at ${applied.at(-1)!.name}.`);
  return warning(
    `${applied.length} of ${KNOWN_MIGRATIONS.length} are applied. Start Footnote, which applies the rest.`,
  );
}

export function judgeFreeSpace(bytes: number, folder: string): Verdict {
  if (bytes >= FREE_BYTES.warning) return ok(`${megabytes(bytes)} free.`);
  const problem = `Only ${megabytes(bytes)} are free for ${folder}. Free some space, or lower BACKUPS_KEPT.`;
  return bytes < FREE_BYTES.failure ? failure(problem) : warning(problem);
}

async function checkLastBackup(install: Install): Promise<Verdict> {
  const { config, now } = install;
  if (config.DATABASE_URL) return skipped('Only the embedded database backs itself up. Schedule footnote backup.');
  if (config.BACKUPS_KEPT === 0) return warning('Daily backups are off. Unset BACKUPS_KEPT, or run footnote backup.');
  const failed = await dailyBackupWarning(install);
  if (failed) return failure(failed);
  const [newest] = await listDailyBackups(install);
  if (!newest)
    return warning(`There is none in ${backupFolder(config)} yet. Leave Footnote running, or run footnote backup.`);
  await verifyBackup(newest.path);
  const days = Math.floor((now().getTime() - newest.madeAt.getTime()) / DAY_MS);
  if (days < 2) return ok(`${newest.path} is whole.`);
  return warning(`The newest is ${days} days old. Start Footnote, or run footnote backup.`);
}

export function jobChecks({ db, now }: Install): Checks {
  const count = (): ReturnType<typeof countJobs> => countJobs(db, new Date(now().getTime() - QUIET_MINUTES * 60_000));
  return {
    async stuck() {
      const { open, stuck } = await count();
      if (stuck === 0) return ok(`None, of ${open} waiting or running.`);
      return failure(
        `${stuck} had no progress for ${QUIET_MINUTES} minutes. Start Footnote or a worker. If one is running, cancel and retry them under Documents.`,
      );
    },
    async failed() {
      const { failed } = await count();
      return failed === 0 ? ok('None.') : warning(`${failed} failed. GET /api/jobs says why; retry those that matter.`);
    },
  };
}
