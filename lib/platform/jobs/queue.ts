import { setTimeout } from 'node:timers/promises';
import { sql } from 'drizzle-orm';
import { fromDrizzle, PgBoss } from 'pg-boss';
import type { Connection } from '../../../db/database.ts';
import { driverError, UNIQUE_VIOLATION } from '../../../db/errors.ts';
import { listTakenMessages } from '../../../db/queries/jobs.ts';
import type { JobKind } from '../../../db/schema/jobs.ts';
import type { Database } from '../../../db/types.ts';

export interface JobHandlers {
  /** Throwing, or `later`, has the job delivered again. `stopping` fires when this process shuts down. */
  run(jobId: string, stopping: AbortSignal): Promise<'later' | void>;
  everyMinute(): Promise<void>;
  /** Work that claims its own rows. Each has its own loop, so that a slow one holds up no other. */
  everySecond: ((stopping: AbortSignal) => Promise<void>)[];
}

export interface JobQueue {
  /** `store` runs in one transaction with the message, so that a crash leaves both or neither. */
  send(kind: JobKind, jobId: string, store?: (tx: Database) => Promise<void>): Promise<void>;
  /** Has this process's worker look now, rather than at its next poll. */
  wake(kind: JobKind): void;
  work(handlers: JobHandlers): Promise<void>;
  stop(): Promise<void>;
}

/** A queue for each kind, so that an upload never waits for a crawl. Each runs in order, one job at a time. */
const KINDS: JobKind[] = ['upload', 'crawl', 'crawl-preview', 'reembed', 'reread'];
const CLOCK = 'every-minute';
const DAY_SECONDS = 24 * 60 * 60;

/** A job whose process has gone quiet for this long is given to another. */
const HEARTBEAT_SECONDS = 20;
/** Every loop fails every second while the database is away, which would flood the log. */
const QUIET_MS = 30_000;

export function createJobQueue({ db, query }: Connection, embedded: boolean, report: (error: Error) => void): JobQueue {
  const reported = new Set<string>();
  function onError(failure: Error): void {
    // pg-boss also emits plain copies of errors.
    const error = driverError(failure instanceof Error ? failure : Object.assign(new Error(), failure));
    const cause = error.code ?? error.message;
    if (reported.has(cause)) return;
    reported.add(cause);
    void setTimeout(QUIET_MS, undefined, { ref: false }).then(() => reported.delete(cause));
    report(error);
  }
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
    // Of two processes that create pg-boss's schema at once, the loser can fail. By then the schema is there.
    await boss
      .start()
      .catch((error) => (driverError(error).code === UNIQUE_VIOLATION ? boss.start() : Promise.reject(error)));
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
  /** A start that fails, as when the database is away, is tried afresh by the next caller. */
  const ready = (): Promise<void> =>
    (started ??= start().catch((error) => {
      started = undefined;
      throw error;
    }));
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
    async send(kind, jobId, store) {
      await ready();
      // Opened only once pg-boss has its statement ready: before that it may query the pool, which would deadlock.
      const executeSql: Connection['query'] = (text, values) =>
        db.transaction(async (tx) => {
          await store?.(tx);
          return fromDrizzle(tx, sql).executeSql(text, values);
        });
      await boss.send(kind, { jobId }, { db: { executeSql } });
    },
    async work({ run, everyMinute, everySecond }) {
      await ready();
      // Only one process can use the embedded database, so whoever took these is dead.
      if (embedded) for (const { name, id } of await listTakenMessages(db)) await boss.fail(name, id);
      for (const kind of KINDS) {
        const worker = await boss.work<{ jobId: string }>(kind, { pollingIntervalSeconds: 1 }, async ([job]) => {
          if ((await run(job!.data.jobId, stopping.signal)) === 'later')
            await boss.send(kind, job!.data, { startAfter: 1 });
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
      await boss.stop({ timeout: 10_000 }).catch(onError);
    },
  };
}
