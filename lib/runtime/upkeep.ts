import { deleteJobsFinishedBefore } from '../../db/queries/jobs.ts';
import { forgetExpiredAccess } from '../../db/queries/members.ts';
import { forgetExpiredAnswers } from '../../db/queries/reuse.ts';
import { forgetExpiredRequests } from '../../db/queries/system.ts';
import { applyRetention } from '../helpdesk/conversations/erase.ts';
import { groupGaps } from '../helpdesk/gaps/group.ts';
import { mergeRollups } from '../helpdesk/rollups/rollups.ts';
import { queueDueCrawls } from '../knowledge/crawl/sites.ts';
import { eraseAbandonedTexts } from '../knowledge/ingest/index-texts.ts';
import { requestRereading } from '../knowledge/ingest/reread.ts';
import { followLanguages } from '../knowledge/search/reembed.ts';
import { backUpIfDue } from './database/daily-backup.ts';
import type { Footnote } from './footnote.ts';

const KEEP_FINISHED_JOBS_MS = 30 * 24 * 60 * 60 * 1000;

const TASKS: ((app: Footnote) => Promise<unknown>)[] = [
  queueDueCrawls,
  requestRereading,
  followLanguages,
  eraseAbandonedTexts,
  mergeRollups,
  groupGaps,
  applyRetention,
  (app) => deleteJobsFinishedBefore(app.db, new Date(app.now().getTime() - KEEP_FINISHED_JOBS_MS)),
  (app) => forgetExpiredAccess(app.db, app.now()),
  (app) => forgetExpiredRequests(app.db, app.now()),
  (app) => forgetExpiredAnswers(app.db, app.now()),
  (app) => app.vacuum(),
  // Last, so that it holds nothing that retention was about to erase.
  backUpIfDue,
];

/** What one worker does each minute. A task that fails does not stop the rest. */
export async function runUpkeep(app: Footnote): Promise<void> {
  for (const task of TASKS) await task(app).catch((err) => app.log.warn({ err }, 'A scheduled task failed.'));
}
