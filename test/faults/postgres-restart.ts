import assert from 'node:assert/strict';
import { bodyOf, clientOf, joinAsAdmin, until } from './client.ts';
import { assertSound } from './invariants.ts';
import { newLedger } from './ledger.ts';
import { QUESTION, startProvider } from './mock.ts';
import { NO_CONTROL, startOwnPostgres } from './own-postgres.ts';
import { newSite } from './site.ts';

const MAX_REQUESTS = 500;

function assertToldToWait({ status, headers, body }) {
  assert.deepEqual([status, body?.code], [503, 'unavailable'], `Got ${status}: ${JSON.stringify(body)}`);
  assert.ok(Number(headers.get('retry-after')) > 0, 'There is no Retry-After.');
}

export async function postgresRestart(run) {
  if (NO_CONTROL) return { skipped: NO_CONTROL };
  const postgres = await startOwnPostgres(run, await run.newFolder());
  const provider = await startProvider(run);
  const site = await newSite(run, { ...provider.settings, DATABASE_URL: postgres.url });
  await site.start();
  const [{ client }, ledger] = [site, newLedger()];
  const staff = clientOf(client.url, await joinAsAdmin(client.url, site.web.output));
  const comeBack = async () => {
    await postgres.start();
    await until('Footnote is healthy', async () => (await client.send('GET', '/api/health')).status === 200);
  };

  // A web process opens the queue at its first upload, and must not remember that it once could not.
  await postgres.stop('fast');
  assertToldToWait(await ledger.put(client, 'async'));
  await comeBack();

  let refused = 0;
  for (const mode of ['fast', 'immediate']) {
    const document = ledger.newDocument();
    const embedding = provider.holdEmbedding(`d${document.number}v`);
    const { jobId } = bodyOf(await ledger.put(client, 'async', document));
    await embedding.reached();
    const { streams, resume } = await provider.holdStreams(client);

    let isDown = false;
    const keepSending = async (send) => {
      for (let sent = 0; sent < MAX_REQUESTS && !isDown; sent++) {
        const reply = await send();
        if (reply.status !== 200) return assertToldToWait(reply, refused++);
      }
    };
    const senders = [
      () => ledger.put(client, 'text'),
      () => ledger.put(client, 'upload'),
      () => ledger.ask(client, QUESTION),
    ];
    bodyOf(await ledger.put(client, 'text'));
    await Promise.all([...senders.map(keepSending), postgres.stop(mode).then(() => (isDown = true))]);

    embedding.resume();
    resume();
    assert.partialDeepStrictEqual(await streams[0].ending(), { event: 'failure', code: 'unavailable' });
    const others = [() => client.send('GET', '/api/health'), () => staff.send('GET', '/api/documents')];
    for (const send of [...senders, ...others]) assertToldToWait(await send(), refused++);

    await comeBack();
    assert.equal((await client.finished(jobId)).state, 'done');
    for (const send of [...senders, ...others]) bodyOf(await send());
  }

  // Triage is one of the worker's own loops, outside the queue.
  const { conversationId } = bodyOf(await ledger.ask(client, 'I was charged twice for my order.'));
  bodyOf(await client.send('POST', '/api/support/handoff', { conversationId, email: 'customer@example.com' }));
  await until('the ticket is triaged', async () => (await client.list('tickets'))[0]?.department);
  await ledger.settle(client);
  await assertSound(site.settings);
  assert.deepEqual(await site.stop(), [0, 0]);
  return `fast and immediate; ${refused} requests got 503 with Retry-After; the same two processes carried on`;
}
