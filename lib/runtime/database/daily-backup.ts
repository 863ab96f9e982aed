import { readdir, rm } from 'node:fs/promises';
import { join } from 'node:path';
import { driverError } from '../../../db/errors.ts';
import { getSetting, putSetting, putSettingOnce } from '../../../db/queries/settings.ts';
import type { Config } from '../../platform/config/config.ts';
import type { Footnote } from '../footnote.ts';
import { type Install, writeBackup } from './backup.ts';
import { stampOf } from './save-file.ts';

/** In the database, so that a restart neither forgets a failure nor tries again at once. */
interface State {
  notBefore: number;
  failure?: string;
}

export interface DailyBackup {
  path: string;
  madeAt: Date;
}

const STATE_KEY = 'dailyBackup';
const HOUR_MS = 60 * 60 * 1000;
export const DAY_MS = 24 * HOUR_MS;
const FILE_NAME = /^daily-(\d{4}-\d\d-\d\dT\d\d)(\d\d)(\d\dZ)\.backup$/;

export const backupFolder = (config: Config): string => config.BACKUP_DIR ?? join(config.DATA_DIR, 'backups');

export const backsUpDaily = (config: Config): boolean => !config.DATABASE_URL && config.BACKUPS_KEPT > 0;

/** Newest first. One dated in the future, by a wrong clock, is passed over, or it would hold up all others. */
export async function listDailyBackups({ config, now }: Pick<Install, 'config' | 'now'>): Promise<DailyBackup[]> {
  const folder = backupFolder(config);
  return (await readdir(folder).catch(() => []))
    .filter((name) => FILE_NAME.test(name))
    .map((name) => ({ path: join(folder, name), madeAt: new Date(name.replace(FILE_NAME, '$1:$2:$3')) }))
    .filter(({ madeAt }) => madeAt <= now())
    .sort((a, b) => b.madeAt.getTime() - a.madeAt.getTime());
}

/** Backs up the embedded database once a day. A new install waits an hour, and so does a backup that failed. */
export async function backUpIfDue(app: Install & Pick<Footnote, 'log'>): Promise<void> {
  if (!backsUpDaily(app.config)) return;
  const now = app.now();
  const earlier = await listDailyBackups(app);
  if (earlier[0] && now.getTime() - earlier[0].madeAt.getTime() < DAY_MS) return;

  const notBefore = now.getTime() + HOUR_MS;
  const state = (await putSettingOnce(app.db, STATE_KEY, { notBefore })) as State;
  if (state.notBefore > now.getTime() && state.notBefore <= notBefore) return;
  // Noted first, so that even a backup that kills the process is not tried every minute.
  await putSetting(app.db, STATE_KEY, { notBefore });
  const path = join(backupFolder(app.config), `daily-${stampOf(now)}.backup`);
  try {
    await writeBackup(app, path);
  } catch (err) {
    app.log.error({ err }, 'The daily backup failed.');
    return putSetting(app.db, STATE_KEY, { notBefore, failure: driverError(err).message });
  }
  app.log.info({ path, ms: app.now().getTime() - now.getTime() }, 'The daily backup is made.');
  for (const old of earlier.slice(app.config.BACKUPS_KEPT - 1)) await rm(old.path, { force: true });
}

export async function dailyBackupWarning({ config, db }: Pick<Install, 'config' | 'db'>): Promise<string | undefined> {
  const { failure } = (backsUpDaily(config) && ((await getSetting(db, STATE_KEY)) as State | undefined)) || {};
  return failure && `The daily backup failed, and is tried again each hour. ${failure}`;
}
