import { randomUUID } from 'node:crypto';
import { setTimeout } from 'node:timers/promises';
import {
  failQueuedJobs,
  findJob,
  findOpenJob,
  hasFailedSince,
  insertJob,
  type Job,
  listJobs,
  reopenJob,
  updateOpenJob,
} from '../../../db/queries/jobs.ts';
import type { JobKind } from '../../../db/schema/jobs.ts';
import { FootnoteError } from '../../common/index.ts';
import type { PlatformContext } from '../context.ts';

export interface NewJob {
  kind: JobKind;
  /** The file, site or model that it is about. */
  subject: string;
  input: object;
  file?: Buffer;
}

export const CANCELLED = { code: 'cancelled', error: 'The job was cancelled.' } as const;

const CANCEL_WAIT_MS = 5000;
const RETRY_AFTER_MS = 3_600_000;

export async function submitJob(app: PlatformContext, job: NewJob): Promise<string> {
  const id = randomUUID();
  const now = app.now();
  await app.queue.send(job.kind, id, (tx) => insertJob(tx, { ...job, id, createdAt: now, updatedAt: now }));
  app.queue.wake(job.kind);
  return id;
}

/** Returns the job already under way for this subject, if there is one. */
export async function submitOnce(app: PlatformContext, job: NewJob): Promise<string> {
  return (await findOpenJob(app.db, job.kind, job.subject))?.id ?? submitJob(app, job);
}

/** For work that is asked for again and again until it is done. Returns nothing if it is under way, or failed within the hour. */
export async function submitIfDue(app: PlatformContext, job: NewJob): Promise<string | undefined> {
  const { kind, subject } = job;
  if (await findOpenJob(app.db, kind, subject)) return undefined;
  const hasJustFailed = await hasFailedSince(app.db, kind, subject, new Date(app.now().getTime() - RETRY_AFTER_MS));
  return hasJustFailed ? undefined : submitJob(app, job);
}

export async function getJob(app: PlatformContext, id: string): Promise<Job> {
  const job = await findJob(app.db, id);
  if (!job) throw new FootnoteError('not_found', 'There is no such job. Finished jobs are kept for 30 days.');
  return job;
}

/** The job once it has finished, or as it stands when the signal fires. The job itself carries on. */
export async function waitForJob(app: PlatformContext, id: string, signal?: AbortSignal): Promise<Job> {
  for (let pause = 20; ; pause = Math.min(pause * 1.3, 500)) {
    const job = await getJob(app, id);
    if (job.state === 'done' || job.state === 'failed' || signal?.aborted) return job;
    await setTimeout(pause);
  }
}

/** A running job stops at its next step, so it may still finish first. */
export async function cancelJob(app: PlatformContext, id: string): Promise<Job> {
  await failQueuedJobs(app.db, { id }, { ...CANCELLED, updatedAt: app.now() });
  await updateOpenJob(app.db, id, { cancelRequested: true });
  return waitForJob(app, id, AbortSignal.timeout(CANCEL_WAIT_MS));
}

export async function retryJob(app: PlatformContext, id: string): Promise<Job> {
  const { kind } = await getJob(app, id);
  await app.queue.send(kind, id, async (tx) => {
    if (!(await reopenJob(tx, id, app.now())))
      throw new FootnoteError('conflict', 'Only a job that has failed can be retried.');
  });
  app.queue.wake(kind);
  return getJob(app, id);
}

export const pageOfJobs = (app: PlatformContext, limit: number, after?: string): Promise<Job[]> =>
  listJobs(app.db, limit, after);
