import { and, desc, eq, getTableColumns, gt, inArray, lt, type SQL, sql } from 'drizzle-orm';
import { type JobKind, jobs } from '../schema/jobs.ts';
import type { Database } from '../types.ts';

const { input: _input, file: _file, cancelRequested: _cancelRequested, ...shownColumns } = getTableColumns(jobs);

export type StoredJob = typeof jobs.$inferSelect;
export type Job = Omit<StoredJob, 'input' | 'file' | 'cancelRequested'>;

const isOpen = inArray(jobs.state, ['queued', 'running']);

type JobChoice = Pick<Job, 'id'> | Pick<Job, 'kind' | 'subject'>;

const isChosen = (which: JobChoice): SQL | undefined =>
  'id' in which ? eq(jobs.id, which.id) : and(eq(jobs.kind, which.kind), eq(jobs.subject, which.subject));

export async function insertJob(db: Database, job: typeof jobs.$inferInsert): Promise<void> {
  await db.insert(jobs).values(job);
}

export async function findJob(db: Database, id: string): Promise<Job | undefined> {
  return (await db.select(shownColumns).from(jobs).where(eq(jobs.id, id)))[0];
}

export async function findOpenJob(db: Database, kind: JobKind, subject: string): Promise<Job | undefined> {
  const wanted = and(eq(jobs.kind, kind), eq(jobs.subject, subject), isOpen);
  return (await db.select(shownColumns).from(jobs).where(wanted).limit(1))[0];
}

export async function hasFailedSince(db: Database, kind: JobKind, subject: string, time: Date): Promise<boolean> {
  const failed = and(
    eq(jobs.kind, kind),
    eq(jobs.subject, subject),
    eq(jobs.state, 'failed'),
    gt(jobs.updatedAt, time),
  );
  return (await db.$count(jobs, failed)) > 0;
}

export async function findStoredJob(db: Database, id: string): Promise<StoredJob | undefined> {
  return (await db.select().from(jobs).where(eq(jobs.id, id)))[0];
}

/** Deletes one failed job, or all of a kind and subject, with their files. False when there was none. */
export async function deleteFailedJobs(db: Database, which: JobChoice): Promise<boolean> {
  const failed = and(isChosen(which), eq(jobs.state, 'failed'));
  return (await db.delete(jobs).where(failed).returning({ id: jobs.id })).length > 0;
}

/** Newest first, starting after the job `after`. */
export async function listJobs(db: Database, limit: number, after?: string): Promise<Job[]> {
  const older = sql`(${jobs.createdAt}, ${jobs.id}) < (select created_at, id from jobs last where last.id = ${after})`;
  return db
    .select(shownColumns)
    .from(jobs)
    .where(after ? older : undefined)
    .orderBy(desc(jobs.createdAt), desc(jobs.id))
    .limit(limit);
}

/** True while a job of the same kind and subject that was sent before this one is unfinished. */
export async function waitsForEarlierJob(db: Database, id: string): Promise<boolean> {
  const isEarlier = sql`exists (select from jobs later where later.id = ${id} and later.state in ('queued', 'running')
    and (later.kind, later.subject) = (${jobs.kind}, ${jobs.subject})
    and (${jobs.createdAt}, ${jobs.id}) < (later.created_at, later.id))`;
  return (await db.select({ id: jobs.id }).from(jobs).where(and(isOpen, isEarlier)).limit(1)).length > 0;
}

/** The queue's messages that some process has taken and not settled. */
export async function listTakenMessages(db: Database): Promise<{ id: string; name: string }[]> {
  return (await db.execute<{ id: string; name: string }>(sql`select id, name from pgboss.job where state = 'active'`))
    .rows;
}

/** Undefined when the job is finished, or not stored. */
export async function claimJob(db: Database, id: string, now: Date): Promise<StoredJob | undefined> {
  const claim = { state: 'running', attempts: sql`${jobs.attempts} + 1`, updatedAt: now } as const;
  return (
    await db
      .update(jobs)
      .set(claim)
      .where(and(eq(jobs.id, id), isOpen))
      .returning()
  )[0];
}

/** Returns whether staff have asked to cancel. */
export async function updateOpenJob(db: Database, id: string, changes: Partial<StoredJob>): Promise<boolean> {
  const [job] = await db
    .update(jobs)
    .set(changes)
    .where(and(eq(jobs.id, id), isOpen))
    .returning({ cancelRequested: jobs.cancelRequested });
  return job?.cancelRequested ?? false;
}

/** Fails one job, or all of a kind and subject, unless they have begun. */
export async function failQueuedJobs(
  db: Database,
  which: JobChoice,
  failure: Pick<Job, 'code' | 'error' | 'updatedAt'>,
): Promise<void> {
  await db
    .update(jobs)
    .set({ ...failure, state: 'failed' })
    .where(and(isChosen(which), eq(jobs.state, 'queued')));
}

/** False unless the job had failed. */
export async function reopenJob(db: Database, id: string, now: Date): Promise<boolean> {
  const fresh = {
    state: 'queued',
    attempts: 0,
    cancelRequested: false,
    code: null,
    error: null,
    updatedAt: now,
  } as const;
  return (
    (
      await db
        .update(jobs)
        .set(fresh)
        .where(and(eq(jobs.id, id), eq(jobs.state, 'failed')))
        .returning({ id: jobs.id })
    ).length > 0
  );
}

export async function deleteJobsFinishedBefore(db: Database, time: Date): Promise<void> {
  await db.delete(jobs).where(and(inArray(jobs.state, ['done', 'failed']), lt(jobs.updatedAt, time)));
}
