import { expect, onTestFinished, test } from 'vitest';
import { openDatabase } from '../../../db/database.ts';
import { newPlace, POSTGRES_URL } from '../../../test/support/place.ts';
import { createJobQueue } from './queue.ts';

// The embedded database has only one process.
test.runIf(POSTGRES_URL)('processes that open a new queue together can all use it', async () => {
  const place = await newPlace();
  const connect = () => openDatabase({ url: place.settings.DATABASE_URL }, () => {});
  const connections = await Promise.all(Array.from({ length: 4 }, connect));
  const queues = connections.map((connection) => createJobQueue(connection, false, () => {}));
  onTestFinished(async () => {
    await Promise.all(queues.map((queue) => queue.stop()));
    await Promise.all(connections.map((connection) => connection.close()));
    await place.remove();
  });

  await Promise.all(queues.map((queue) => queue.send('upload', crypto.randomUUID())));
  expect((await connections[0].query("select from pgboss.job where name = 'upload'")).rows).toHaveLength(4);
});
