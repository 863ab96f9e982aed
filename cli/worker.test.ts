import { expect, onTestFinished, test, vi } from 'vitest';
import { throughMock } from '../test/support/app.ts';
import { startMockOpenAi } from '../test/support/mock-openai.ts';
import { newPlace, POSTGRES_URL } from '../test/support/place.ts';
import { launch } from '../test/support/server.ts';

const headers = { Authorization: 'Bearer token', Prefer: 'respond-async' };

/** With a real Postgres the job runs in `footnote worker`, and otherwise in the web process. */
test('an upload whose process is killed midway is finished after a restart', async () => {
  const [place, mock, processes] = [await newPlace(), await startMockOpenAi(), []];
  onTestFinished(async () => {
    await Promise.all(processes.map((running) => running.stop('SIGKILL')));
    mock.close();
    await place.remove();
  });
  const settings = {
    ...throughMock(mock),
    EMBEDDING_MODEL: 'openai:small',
    ADMIN_TOKEN: 'token',
    RUN_JOBS: String(!POSTGRES_URL),
  };
  const run = (command) => processes[processes.push(launch(place, settings, command)) - 1];
  let url = await run('start').ready();
  const get = async (path) => (await fetch(url + path, { headers })).json();
  if (POSTGRES_URL) run('worker');

  const { embed } = mock;
  const reached = Promise.withResolvers();
  mock.embed = () => new Promise(reached.resolve);
  const body = new FormData();
  body.set('file', new Blob(['Our mascot is a heron.']), 'mascot.txt');
  const accepted = await fetch(`${url}/api/documents/upload`, { method: 'POST', body, headers });
  expect(accepted.status).toBe(202);
  const { jobId } = await accepted.json();
  await reached.promise;
  await processes.at(-1).stop('SIGKILL');

  mock.embed = embed;
  if (POSTGRES_URL) run('worker');
  else url = await run('start').ready();
  await vi.waitFor(async () => expect(await get(`/api/jobs/${jobId}`)).toMatchObject({ state: 'done', attempts: 2 }), {
    timeout: 120_000,
    interval: 500,
  });
  expect((await get('/api/semantic-search/search?query=mascot'))[0].docId).toBe('mascot.txt');
});
