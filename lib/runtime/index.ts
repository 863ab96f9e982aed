/* The running Footnote, and operations on it. `open.ts` wires it together. */

export type { Footnote } from './footnote.ts';
export { checkHealth } from './health.ts';
export { runningFootnote } from './running.ts';

export { type BackupStatus, backupStatus, noteBackupDownloaded } from './database/backup-status.ts';
export { spoolBackup } from './database/backup.ts';
export { stampOf } from './database/save-file.ts';

export { diagnosisSchema } from './doctor/check-result.ts';
export { diagnoseRunning } from './doctor/doctor.ts';
