import { existsSync } from 'node:fs';
import { rename, rm } from 'node:fs/promises';
import { type MessagePort, parentPort, workerData } from 'node:worker_threads';
import { PGlite } from '@electric-sql/pglite';
import { vector } from '@electric-sql/pglite-pgvector';

const TERMINATE = 'X'.charCodeAt(0);
const folder = workerData as string;
const open = (dataDir: string): Promise<PGlite> => PGlite.create({ dataDir, extensions: { vector } });

// A half-initialised folder never opens again, so it gets its real name only when whole.
if (!existsSync(folder)) {
  const unfinished = `${folder}.new`;
  await rm(unfinished, { recursive: true, force: true });
  await (await open(unfinished)).close();
  await rename(unfinished, folder);
}
const postgres = await open(folder);

let queue: Promise<unknown> = Promise.resolve();
function inTurn(work: () => Promise<unknown>): void {
  queue = queue.then(work);
}

function serve(port: MessagePort): void {
  port.on('message', (request: Uint8Array) => {
    // The session outlives its connections.
    if (request[0] === TERMINATE) return;
    inTurn(async () => {
      const reply = (await postgres.execProtocolRaw(request)).slice();
      if (reply.length > 0) port.postMessage(reply, [reply.buffer]);
    });
  });
  port.on('close', () => inTurn(async () => postgres.closed || postgres.exec('rollback')));
}

parentPort?.on('message', (message: MessagePort | 'stop') => {
  if (message !== 'stop') return serve(message);
  inTurn(() => postgres.close().then(() => parentPort?.postMessage('stopped')));
});
parentPort?.postMessage('ready');
