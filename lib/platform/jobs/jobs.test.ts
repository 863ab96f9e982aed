import { beforeAll, beforeEach, expect, test, vi } from 'vitest';
import { vacuumChangedTables } from '../../../db/queries/system.ts';
import { put, rowsOf, searchFor, throughMock, useFootnote } from '../../../test/support/app.ts';
import { deleteDocument } from '../../knowledge/ingest/publish.ts';
import { queueUpload } from '../../knowledge/ingest/upload.ts';
import { cancelJob, getJob, retryJob, waitForJob } from './jobs.ts';
import { startWorker } from '../../runtime/worker.ts';

const context = useFootnote(({ mock }) => ({ ...throughMock(mock), EMBEDDING_MODEL: 'openai:small' }));
beforeAll(() => startWorker(context.app));
beforeEach(() => void context.mock.reset());

const upload = (source, text) => queueUpload(context.app, { source, origin: 'upload', bytes: Buffer.from(text) });
const textOf = async (source) =>
  (await searchFor(context.app, source, { topK: 100, rerank: false })).find(({ docId }) => docId === source)?.text;
const longText = (word) => Array.from({ length: 200 }, (_, n) => `## Part ${n}\n\n${word} ${n}.`).join('\n\n');

/** Lets one batch be embedded, and holds up the next. */
function stallAfterOneBatch() {
  const { embed } = context.mock;
  let batches = 0;
  context.mock.embed = (texts) => (++batches === 2 ? new Promise(() => {}) : embed(texts));
}

test('uploads of one name take effect in the order they were sent', async () => {
  const jobs = [await upload('hours', longText('Old')), await upload('hours', 'Open at ten.')];
  const finished = await Promise.all(jobs.map((id) => waitForJob(context.app, id)));
  expect(finished).toMatchObject([
    { state: 'done', done: 200, total: 200, result: { revision: 1 } },
    { state: 'done', result: { revision: 2, chunksStored: 1 } },
  ]);
  expect(await textOf('hours')).toBe('Open at ten.');
});

test('a job shows progress, can be cancelled, and starts afresh when retried', async () => {
  stallAfterOneBatch();
  const [running, waiting] = [await upload('long', longText('Note')), await upload('next', 'Next.')];
  await vi.waitFor(
    async () => expect(await getJob(context.app, running)).toMatchObject({ state: 'running', done: 128, total: 200 }),
    60_000,
  );
  for (const id of [waiting, running]) {
    await cancelJob(context.app, id);
    expect(await waitForJob(context.app, id)).toMatchObject({ state: 'failed', code: 'cancelled' });
  }
  expect([await textOf('long'), await textOf('next')]).toEqual([undefined, undefined]);

  await retryJob(context.app, running);
  expect(await waitForJob(context.app, running)).toMatchObject({ state: 'done', total: 200, error: null });
  await expect(retryJob(context.app, running)).rejects.toMatchObject({ code: 'conflict' });
});

test('deleting a document cancels an upload of it that still waits', async () => {
  const { documentId } = await put(context.app, 'doomed', 'The first version.');
  context.mock.embed = () => new Promise(() => {});
  const [blocking, waiting] = [await upload('blocking', 'Held up.'), await upload('doomed', 'The second version.')];
  await deleteDocument(context.app, documentId);
  expect(await getJob(context.app, waiting)).toMatchObject({ state: 'failed', code: 'cancelled' });
  context.mock.reset();
  await cancelJob(context.app, blocking);
  await waitForJob(context.app, await upload('afterwards', 'Later.'));
  expect(await textOf('doomed')).toBeUndefined();
});

test('a failure is shown, and its retry never replaces a version that arrived later', async () => {
  await put(context.app, 'fees', 'The fee is $1.');
  context.mock.outage = 503;
  const id = await upload('fees', 'The fee is $2.');
  expect(await waitForJob(context.app, id)).toMatchObject({
    state: 'failed',
    code: 'model_failed',
    error: expect.stringContaining('openai:small'),
  });
  context.mock.reset();
  expect(await textOf('fees')).toBe('The fee is $1.');

  await put(context.app, 'fees', 'The fee is $3.');
  await retryJob(context.app, id);
  expect(await waitForJob(context.app, id)).toMatchObject({ state: 'failed', code: 'conflict' });
  expect(await textOf('fees')).toBe('The fee is $3.');
});

test('a job that keeps being cut off fails visibly', async () => {
  const { id } = await waitForJob(context.app, await upload('broken.pdf', '%PDF-1.4 x'));
  await rowsOf(context.app, `update jobs set state = 'running', attempts = 3 where id = '${id}'`);
  await context.app.queue.send('upload', id);
  expect(await waitForJob(context.app, id)).toMatchObject({
    state: 'failed',
    error: expect.stringContaining('cut off 3 times'),
  });
});

test('upkeep analyses the tables that a large upload has grown', async () => {
  await waitForJob(context.app, await upload('large', longText('Upkeep')));
  await vacuumChangedTables(context.app.db);
  const [{ reltuples }] = await rowsOf(context.app, "select reltuples from pg_class where relname = 'postings'");
  expect(reltuples).toBeGreaterThan(1000);
});
