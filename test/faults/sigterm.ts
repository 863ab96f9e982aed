import assert from 'node:assert/strict';
import { bodyOf, inTime, until } from './client.ts';
import { withDatabase } from './invariants.ts';
import { QUESTION, startProvider } from './mock.ts';
import { newSite } from './site.ts';

const STREAMS = 3;

export async function sigterm(run) {
  const provider = await startProvider(run);
  const site = await newSite(run, provider.settings);
  await site.start();
  const { client } = site;
  const embedding = provider.holdEmbedding('heron');
  const { jobId } = bodyOf(await client.upload('mascot.txt', 'Our mascot is a heron.', { async: true }));
  await embedding.reached();
  const { streams, resume } = await provider.holdStreams(client, STREAMS);

  const stopped = site.stop();
  await until('the server stops listening', async () => (await client.send('GET', '/api/health')).status !== 200);
  assert.ok([0, 503].includes((await client.ask(QUESTION)).status), 'A new question was taken after SIGTERM.');
  resume();
  const endings = await Promise.all(streams.map(({ ending }) => ending()));
  for (const { event, answer } of endings) assert.deepEqual([event, /exchanged/.test(answer)], ['done', true]);
  assert.deepEqual(
    await inTime('the exit', stopped),
    site.roles.map(() => 0),
  );

  await withDatabase(site.settings, async ({ query }) => {
    const jobs = await query('select state, attempts from jobs where id = $1', [jobId]);
    assert.deepEqual(jobs.rows, [{ state: 'queued', attempts: 0 }]);
    const kept = await query("select from messages where role = 'assistant' and status = 'answered'");
    assert.equal(kept.rows.length, STREAMS);
  });
  embedding.resume();
  await site.start();
  assert.partialDeepStrictEqual(await site.client.finished(jobId), { state: 'done', attempts: 1 });
  return `${STREAMS} streams finished and were stored, new work was refused, the job was handed back, exit 0`;
}
