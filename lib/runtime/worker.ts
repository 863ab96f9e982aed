import { setTimeout } from 'node:timers/promises';
import { isDatabaseAway, isDiskFull } from '../../db/errors.ts';
import { claimJob, type StoredJob, updateOpenJob, waitsForEarlierJob } from '../../db/queries/jobs.ts';
import type { JobKind } from '../../db/schema/jobs.ts';
import { FootnoteError, isFootnoteError } from '../common/errors.ts';
import type { JobControl } from '../common/progress.ts';
import { sendDueDeliveries } from '../helpdesk/tickets/send-deliveries.ts';
import { triageWaitingTickets } from '../helpdesk/tickets/triage.ts';
import { crawlSite, previewSite } from '../knowledge/crawl/crawl.ts';
import { rereadOutdated } from '../knowledge/ingest/reread.ts';
import { runUpload } from '../knowledge/ingest/upload.ts';
import { reembed } from '../knowledge/search/reembed.ts';
import { CANCELLED } from '../platform/jobs/jobs.ts';
import { diskFull } from '../platform/outage.ts';
import type { Footnote } from './footnote.ts';
import { runUpkeep } from './upkeep.ts';

const MAX_ATTEMPTS = 3;
const REPORT_EVERY_MS = 500;
/** How long a job's outcome waits for a database that is restarting. After that, its missing heartbeat frees the job. */
const OUTCOME_WAIT = { tries: 60, pauseMs: 1000 };

const WORK: Record<JobKind, (app: Footnote, job: StoredJob, control: JobControl) => Promise<object>> = {
  upload: runUpload,
  crawl: crawlSite,
  'crawl-preview': previewSite,
  reread: (app, _job, control) => rereadOutdated(app, control),
  reembed: (app, { subject }, control) => reembed(app, subject, control),
};

/** Runs jobs in this process until Footnote is closed. */
export function startWorker(app: Footnote): Promise<void> {
  return app.queue.work({
    run: (id, stopping) => runJob(app, id, stopping),
    everyMinute: () => runUpkeep(app),
    everySecond: [
      (stopping) => triageWaitingTickets(app, stopping),
      (stopping) => sendDueDeliveries(app, 'email', stopping),
      (stopping) => sendDueDeliveries(app, 'webhook', stopping),
    ],
  });
}

async function runJob(app: Footnote, id: string, stopping: AbortSignal): Promise<'later' | void> {
  // Otherwise a second worker could finish a file's newer version first, and the older one undo it.
  if (await waitsForEarlierJob(app.db, id)) return 'later';
  const job = await claimJob(app.db, id, app.now());
  if (!job) return;

  const progress = { done: job.done, total: job.total };
  const update = (changes: Partial<StoredJob> = {}): Promise<boolean> =>
    updateOpenJob(app.db, id, { ...progress, updatedAt: app.now(), ...changes });
  async function settle(outcome: Partial<StoredJob>): Promise<void> {
    for (let tries = 1; ; tries++) {
      try {
        return void (await update(outcome));
      } catch (error) {
        if (!isDatabaseAway(error) || tries === OUTCOME_WAIT.tries) throw error;
        await setTimeout(OUTCOME_WAIT.pauseMs, undefined, { signal: stopping });
      }
    }
  }
  const cancelled = new AbortController();
  const cancel = (): void => cancelled.abort(new FootnoteError(CANCELLED.code, CANCELLED.error));
  const reporter = setInterval(
    () =>
      update().then(
        (wanted) => wanted && cancel(),
        () => {},
      ),
    REPORT_EVERY_MS,
  );
  try {
    if (job.cancelRequested) cancel();
    cancelled.signal.throwIfAborted();
    if (job.attempts > MAX_ATTEMPTS) {
      throw new FootnoteError(
        'internal',
        `The job was cut off ${MAX_ATTEMPTS} times. Check the server's log and memory, then retry it.`,
      );
    }
    const signal = AbortSignal.any([cancelled.signal, stopping]);
    const onProgress = (done: number, total: number): void => void Object.assign(progress, { done, total });
    const result = await app.telemetry.job(job.kind, id, () => WORK[job.kind](app, job, { signal, onProgress }));
    clearInterval(reporter);
    const total = progress.total || 1;
    await settle({ state: 'done', result, file: null, done: total, total });
  } catch (err) {
    clearInterval(reporter);
    const failure: unknown = cancelled.signal.aborted ? cancelled.signal.reason : isDiskFull(err) ? diskFull() : err;
    if (isFootnoteError(failure) && !stopping.aborted) {
      return settle({ state: 'failed', code: failure.code, error: failure.message });
    }
    // A shutdown is nobody's fault and costs no attempt. Anything else unexpected is tried again.
    if (!stopping.aborted) app.log.error({ err, jobId: id }, 'A job failed unexpectedly.');
    await settle({ state: 'queued', attempts: job.attempts - Number(stopping.aborted) });
    throw err;
  }
}
