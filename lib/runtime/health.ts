import { ping } from '../../db/queries/system.ts';
import { FootnoteError } from '../common/errors.ts';
import { dailyBackupWarning } from './database/daily-backup.ts';
import type { Footnote } from './footnote.ts';

/** Throws when Footnote cannot answer. Warnings are for staff. */
export async function checkHealth(app: Footnote): Promise<{ warnings: string[] }> {
  await ping(app.db).catch((cause) => {
    throw new FootnoteError('unavailable', 'The database is not answering. Check that it is running.', {
      cause,
      retryAfterSeconds: 5,
    });
  });
  const warnings = [app.floorWatch.warning(), await dailyBackupWarning(app)];
  return { warnings: warnings.filter((warning) => warning !== undefined) };
}
