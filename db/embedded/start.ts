import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { mkdir } from 'node:fs/promises';
import { join } from 'node:path';
import { MessageChannel, Worker } from 'node:worker_threads';
import type { PoolConfig } from 'pg';
import { tryLock } from './file-lock.ts';
import { PortSocket } from './port-socket.ts';

export class FolderInUseError extends Error {}

export interface EmbeddedPostgres {
  poolConfig: PoolConfig;
  stop(): Promise<void>;
}

const lockPath = (folder: string): string => join(folder, 'postgres.lock');

export function isFolderInUse(folder: string): boolean {
  if (!existsSync(lockPath(folder))) return false;
  try {
    const unlock = tryLock(lockPath(folder));
    unlock?.();
    return !unlock;
  } catch {
    // Opening the database says what is wrong with the folder.
    return false;
  }
}

/** Runs PGlite on a thread of its own. `pg` reaches it over a message port, so no socket is opened. */
export async function startEmbeddedPostgres(folder: string): Promise<EmbeddedPostgres> {
  await mkdir(folder, { recursive: true, mode: 0o700 });
  const unlock = tryLock(lockPath(folder));
  if (!unlock) throw new FolderInUseError(folder);

  const thread = new Worker(new URL('./thread.ts', import.meta.url), {
    workerData: join(folder, 'postgres'),
    execArgv: [],
  });
  try {
    await once(thread, 'message');
  } catch (error) {
    unlock();
    throw error;
  }

  const connect = (): PortSocket => {
    const { port1, port2 } = new MessageChannel();
    thread.postMessage(port2, [port2]);
    return new PortSocket(port1);
  };
  return {
    // PGlite is a single session: a second connection would interleave with the first.
    poolConfig: { max: 1, idleTimeoutMillis: 0, user: 'postgres', database: 'postgres', ssl: false, stream: connect },
    async stop() {
      thread.postMessage('stop');
      await once(thread, 'message');
      await thread.terminate();
      unlock();
    },
  };
}
