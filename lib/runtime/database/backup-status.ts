import { stat } from 'node:fs/promises';
import { getSetting, putSetting } from '../../../db/queries/settings.ts';
import type { Install } from './backup.ts';
import { backsUpDaily, dailyBackupWarning, listDailyBackups } from './daily-backup.ts';

export interface BackupStatus {
  isDaily: boolean;
  kept: number;
  lastDaily: { madeAt: Date; bytes: number } | null;
  failure: string | null;
  lastDownloadAt: Date | null;
}

const DOWNLOAD_KEY = 'lastBackupDownload';

export const noteBackupDownloaded = ({ db, now }: Install): Promise<void> =>
  putSetting(db, DOWNLOAD_KEY, { at: now().getTime() });

export async function backupStatus(install: Install): Promise<BackupStatus> {
  const [last] = await listDailyBackups(install);
  const file = last && (await stat(last.path).catch(() => undefined));
  const download = (await getSetting(install.db, DOWNLOAD_KEY)) as { at: number } | undefined;
  return {
    isDaily: backsUpDaily(install.config),
    kept: install.config.BACKUPS_KEPT,
    lastDaily: last && file ? { madeAt: last.madeAt, bytes: file.size } : null,
    failure: (await dailyBackupWarning(install)) ?? null,
    lastDownloadAt: download ? new Date(download.at) : null,
  };
}
