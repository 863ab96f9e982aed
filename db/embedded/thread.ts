import { existsSync } from 'node:fs';
import { rename, rm } from 'node:fs/promises';
import { type MessagePort, parentPort, workerData } from 'node:worker_threads';
import { PGlite } from '@electric-sql/pglite';
import { vector } from '@electric-sql/pglite-pgvector';
import { DISK_FULL } from '../errors.ts';
import { freeBytes, RECOVERY_BYTES } from './disk.ts';
import { endsIdle, fatalErrorIn, fatalReply } from './wire.ts';

const TERMINATE = 'X'.charCodeAt(0);
/**
 * PGlite makes no checkpoint until it is closed, so its log would grow for as long as it runs.
 * What a request adds to the log is guessed from its size.
 */
const CHECKPOINT = { afterBytes: 32 * 2 ** 20, bytesPerRequest: 8192 };
const folder = workerData as string;
const open = (dataDir: string): Promise<PGlite> => PGlite.create({ dataDir, extensions: { vector } });

// A half-initialised folder never opens again, so it gets its real name only when whole.
if (!existsSync(folder)) {
  const unfinished = `${folder}.new`;
  await rm(unfinished, { recursive: true, force: true });
  await (await open(unfinished)).close();
  await rename(unfinished, folder);
}
/** Undefined from a crash until the next connection that finds room on the disk. */
let postgres: PGlite | undefined = await open(folder);
let crash = '';
let loggedBytes = 0;
const ports = new Set<MessagePort>();

let queue: Promise<unknown> = Promise.resolve();
function inTurn(work: () => Promise<unknown>): void {
  queue = queue.then(work);
}

function hangUp(port: MessagePort): void {
  ports.delete(port);
  port.close();
}

/** PGlite carries on after a panic, with memory that no longer matches its files. Only its log can be trusted. */
function abandon(reason: string): void {
  crash = reason;
  // Closes its files and writes nothing, where `close` would make a checkpoint.
  (postgres?.Module.FS as { quit?(): void } | undefined)?.quit?.();
  postgres = undefined;
  ports.forEach(hangUp);
}

/** Replays the log, as after a kill. A failure here is not caught, and so ends the process. */
async function recover(): Promise<PGlite | undefined> {
  if ((await freeBytes(folder)) < RECOVERY_BYTES) return undefined;
  return open(folder).catch((cause) => {
    const advice = 'Check the disk and start Footnote again. If it still does not open, restore a backup.';
    throw new Error(`The database in ${folder} stopped (${crash}) and cannot be opened again. ${advice}`, { cause });
  });
}

async function answer(port: MessagePort, request: Uint8Array): Promise<void> {
  // The rest of a transaction must not run in a later session.
  if (!ports.has(port)) return;
  postgres ??= await recover();
  if (!postgres) {
    port.postMessage(fatalReply(DISK_FULL, `the database stopped (${crash}) and waits for room on its disk`));
    return hangUp(port);
  }
  try {
    const reply = (await postgres.execProtocolRaw(request)).slice();
    const [fatal, isIdle] = [fatalErrorIn(reply), endsIdle(reply)];
    loggedBytes += CHECKPOINT.bytesPerRequest + request.length;
    if (reply.length > 0) port.postMessage(reply, [reply.buffer]);
    if (fatal !== undefined) return abandon(fatal);
    if (isIdle && loggedBytes >= CHECKPOINT.afterBytes) {
      loggedBytes = 0;
      await postgres.exec('checkpoint');
    }
  } catch (error) {
    abandon(String(error));
  }
}

/** The session outlives its connections, so what one leaves unfinished must be undone. */
async function leave(port: MessagePort): Promise<void> {
  if (!ports.has(port)) return;
  hangUp(port);
  if (!postgres?.closed) await postgres?.exec('rollback').catch((error) => abandon(String(error)));
}

function serve(port: MessagePort): void {
  inTurn(async () => {
    // There is one connection at a time, but word of the last one's end can come after the next has begun.
    for (const earlier of ports) await leave(earlier);
    ports.add(port);
  });
  port.on('message', (request: Uint8Array) => request[0] === TERMINATE || inTurn(() => answer(port, request)));
  port.on('close', () => inTurn(() => leave(port)));
}

parentPort?.on('message', (message: MessagePort | 'stop') => {
  if (message !== 'stop') return serve(message);
  inTurn(async () => {
    // The last checkpoint fails on a full disk, and the next start then replays the log.
    await postgres?.close().catch(() => {});
    parentPort?.postMessage('stopped');
  });
});
parentPort?.postMessage('ready');
