import { setTimeout } from 'node:timers/promises';
import { PgBoss } from 'pg-boss';
import type { Connection } from '../../db/database.ts';
import type { JobKind } from '../../db/schema/jobs.ts';

export interface JobHandlers {
  /** Throwing has the job delivered again. `stopping` fires when this process shuts down. */
  run(jobId: string, stopping: AbortSignal): Promise<void>;
  everyMinute(): Promise<void>;
  /** Work that claims its own rows. Each has its own loop, so that a slow one holds up no other. */
  everySecond: ((stopping: AbortSignal) => Promise<void>)[];
}

export interface JobQueue {
  send(kind: JobKind, jobId: string): Promise<void>;
  /** Has this process's worker look now, rather than at its next poll. */
  wake(kind: JobKind): void;
  work(handlers: JobHandlers): Promise<void>;
  stop(): Promise<void>;
}

/** A queue for each kind, so that an upload never waits for a crawl. Each runs in order, one job at a time. */
const KINDS: JobKind[] = ['upload', 'crawl', 'reembed'];
const CLOCK = 'every-minute';
const DAY_SECONDS = 24 * 60 * 60;

/** A job whose process has gone quiet for this long is given to another. */
const HEARTBEAT_SECONDS = 20;

export function createJobQueue({ query }: Connection, embedded: boolean, onError: (error: Error) => void): JobQueue {
  const boss = new PgBoss({
    db: { executeSql: query },
    backend: embedded ? 'pglite' : 'postgres',
    superviseIntervalSeconds: 5,
    monitorIntervalSeconds: 5,
  });
  boss.on('error', onError);
  const stopping = new AbortController();
  const workers = new Map<JobKind, string>();
  const loops: Promise<void>[] = [];
  let started: Promise<void> | undefined;

  async function start(): Promise<void> {
    await boss.start();
    await boss.createQueue(CLOCK, { retryLimit: 0, retentionSeconds: 60, deleteAfterSeconds: 3600 });
    for (const kind of KINDS) {
      // Attempts are counted, and limited, in our own table, where a failure can be shown.
      await boss.createQueue(kind, {
        heartbeatSeconds: HEARTBEAT_SECONDS,
        expireInSeconds: 7 * DAY_SECONDS,
        retryLimit: 1000,
        retryDelay: 1,
      });
    }
  }
  async function repeat(task: (stopping: AbortSignal) => Promise<void>): Promise<void> {
    const { signal } = stopping;
    while (!signal.aborted) {
      await task(signal).catch((error) => signal.aborted || onError(error));
      await setTimeout(1000, undefined, { signal }).catch(() => {});
    }
  }
  const wake = (kind: JobKind): void => void (workers.has(kind) && boss.notifyWorker(workers.get(kind)!));

  return {
    wake,
    async send(kind, jobId) {
      await (started ??= start());
      await boss.send(kind, { jobId });
    },
    async work({ run, everyMinute, everySecond }) {
      await (started ??= start());
      for (const kind of KINDS) {
        const worker = await boss.work<{ jobId: string }>(kind, { pollingIntervalSeconds: 1 }, async ([job]) => {
          await run(job!.data.jobId, stopping.signal);
          wake(kind);
        });
        workers.set(kind, worker);
      }
      loops.push(...everySecond.map(repeat));
      await boss.work(CLOCK, { pollingIntervalSeconds: 10 }, everyMinute);
      await boss.schedule(CLOCK, '* * * * *');
    },
    async stop() {
      stopping.abort();
      await Promise.all(loops);
      if (started) await boss.stop({ timeout: 10_000 });
    },
  };
}
