import assert from 'node:assert/strict';
import { globSync } from 'node:fs';
import { PACKAGE_ROOT } from '../../lib/platform/config/paths.ts';
import { bodyOf, clientOf, inTime, joinAsAdmin, until } from '../faults/client.ts';
import { assertSound, withDatabase } from '../faults/invariants.ts';
import { QUESTION } from '../faults/mock.ts';
import { changesAreHonoured } from './freshness.ts';

export const RATE_LIMIT = 6;
const UPLOADS = 8;

const rowsOf = (settings, statement) => withDatabase(settings, async ({ query }) => (await query(statement)).rows);

async function startsOnce({ settings, tokens, one }) {
  const [counts] = await rowsOf(
    settings,
    `select (select count(*)::int from drizzle.__drizzle_migrations) as migrations,
      (select count(*)::int from embedding_models) as embedders, (select count(*)::int from revisions) as revisions`,
  );
  const countFiles = (pattern) => globSync(pattern, { cwd: PACKAGE_ROOT }).length;
  const [migrations, revisions] = [countFiles('db/migrations/*.sql'), countFiles('knowledge-base/*')];
  assert.deepEqual(counts, { migrations, embedders: 1, revisions });
  assert.equal((await one.list('documents')).length, revisions);
  assert.equal(tokens[0], tokens[1]);
  await assertSound(settings);
  return `${migrations} migrations and ${revisions} sample documents once each, one embedder, one admin token`;
}

async function conversationContinues({ one, other, proxy, provider }) {
  const { conversationId } = bodyOf(await one.ask(QUESTION));
  const before = provider.mock.chats.length;
  bodyOf(await other.ask('And how long does the refund take?', conversationId));
  assert.ok(JSON.stringify(provider.mock.chats.slice(before)).includes(QUESTION), 'The first turn was forgotten.');
  assert.equal((await proxy.get(`/api/conversations/${conversationId}`)).messages.length, 4);
  return "the second process sent the first one's turn to the model";
}

async function rateLimitIsShared({ proxy, one, other }) {
  const statuses = [];
  for (let n = 0; n <= RATE_LIMIT; n++) {
    // nginx adds the real address after the one that the client claims.
    const customer = clientOf(proxy.url, { 'X-Forwarded-For': `192.0.2.${n}` });
    statuses.push((await customer.ask('Hello')).status);
  }
  assert.deepEqual(statuses, [...Array(RATE_LIMIT).fill(200), 429]);
  for (const { url } of [one, other]) assert.equal((await clientOf(url, {}).ask('Hello')).status, 429);
  return `${RATE_LIMIT} questions in all, then 429 from both`;
}

async function settingsAndSessionsHold({ webs, proxy, one, other }) {
  // Each start replaces the first admin's link, so it is the later one that works.
  const cookie = (await joinAsAdmin(proxy.url, webs[0].output)) ?? (await joinAsAdmin(proxy.url, webs[1].output));
  const staff = [one, other].map(({ url }) => clientOf(url, cookie));
  for (const [writer, reader] of [staff, staff.toReversed()]) {
    const fallbackMessage = `Ask the desk at ${new URL(writer.url).port}.`;
    bodyOf(await reader.ask('Do you sell boats?'));
    bodyOf(await writer.send('PATCH', '/api/settings', { fallbackMessage }));
    assert.equal(bodyOf(await reader.ask('Do you sell boats?')).answer, fallbackMessage);
  }
  bodyOf(await staff[0].send('DELETE', '/api/session'));
  assert.equal((await staff[1].send('GET', '/api/session')).status, 401);
  return "a sign-in, a sign-out and each one's change of settings held on the other";
}

async function jobsRunOnce({ proxy, provider }) {
  const embedding = provider.holdEmbedding('walrus');
  const send = async (_, n) => bodyOf(await proxy.upload(`${n}.txt`, `The walrus has ${n} hats.`, { async: true }));
  const accepted = await Promise.all(Array.from({ length: UPLOADS }, send));
  // A worker runs one upload at a time, so two at once are on two workers.
  await embedding.reached(2);
  embedding.resume();
  for (const { jobId } of accepted)
    assert.partialDeepStrictEqual(await proxy.finished(jobId), { state: 'done', attempts: 1, result: { revision: 1 } });
  assert.equal(provider.mock.embeddings.filter((text) => text.includes('walrus')).length, UPLOADS);
  return `${UPLOADS} uploads, one attempt and one embedding each, on both workers`;
}

async function newerVersionWins({ one, other, provider }) {
  const textNow = async (id) => (await one.get(`/api/documents/${id}`)).text;
  const { documentId } = bodyOf(await one.upload('hours.txt', 'We open at nine.'));
  // The second time, the newer version is the one in force, which is easily taken for "nothing to do".
  for (const word of ['sunrise', 'midnight']) {
    const embedding = provider.holdEmbedding(word);
    const older = bodyOf(await one.upload('hours.txt', `We open at ${word}.`, { async: true }));
    await embedding.reached();
    const newer = bodyOf(await other.upload('hours.txt', 'We open at ten.', { async: true }));
    // Sent later, so the free worker has had its chance at the newer version by the time this is done.
    bodyOf(await other.upload(`${word}.txt`, 'Another file.'));
    embedding.resume();
    for (const { jobId } of [older, newer]) assert.equal((await one.finished(jobId)).state, 'done');
    assert.equal(await textNow(documentId), 'We open at ten.');
  }
  return 'also when the older is slow, and when the newer only restores what was in force';
}

async function streamsAreNotBuffered({ proxy, provider }) {
  const { streams, resume } = await provider.holdStreams(proxy, 2);
  for (const { first } of streams) assert.doesNotMatch(first, /exchanged|event:/);
  resume();
  for (const { ending } of streams) assert.match((await ending()).answer, /exchanged/);
  return 'the first sentence came through nginx while the model held back the second';
}

async function oneCanLeave({ webs, proxy, one }) {
  const stopped = webs[0].stop();
  await until('it stops listening', async () => (await one.send('GET', '/api/health')).status === 0);
  for (let n = 0; n < 4; n++) bodyOf(await proxy.ask(QUESTION));
  assert.equal(await inTime('its exit', stopped), 0);
  return 'nginx sent every question to the other';
}

export const CHECKS = {
  'simultaneous starts': startsOnce,
  'a conversation continues': conversationContinues,
  'the rate limit is shared': rateLimitIsShared,
  'settings and sessions': settingsAndSessionsHold,
  'each job runs once': jobsRunOnce,
  'the newer of two versions wins': newerVersionWins,
  'streams are not buffered': streamsAreNotBuffered,
  'changes are honoured at once': changesAreHonoured,
  'a web process can leave': oneCanLeave,
};
