import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createServer, request as forward } from 'node:http';
import { expect } from '@playwright/test';
import { pausedReply } from '../test/support/mock-openai.ts';
import { AS_STAFF, askJson, DEFECTIVE, getAsStaff, post, remove, test, upload, withServer } from './fixtures.ts';

const streamUrl = (server, question) => `${server}/api/support/chat/stream?question=${encodeURIComponent(question)}`;

async function expectError(pending, status, code, message = /./) {
  const response = await pending;
  expect([response.status, await response.json()]).toEqual([status, { code, error: expect.stringMatching(message) }]);
}

test('a bad question gets a 4xx that names the cause', async ({ quoting }) => {
  const chat = `${quoting}/api/support/chat`;
  await expectError(post(chat, {}), 400, 'invalid_request', /question is required/);
  await expectError(post(chat, { question: ' \n\u200b' }), 400, 'invalid_request', /question must not be empty/);
  await expectError(post(chat, { question: 7 }), 400, 'invalid_request', /question must be of type string/);
  await expectError(post(chat, { question: 'x'.repeat(4001) }), 400, 'invalid_request', /4,000/);
  await expectError(post(chat, { question: 'x'.repeat(2 ** 20) }), 413, 'too_large');
  await expectError(fetch(chat, { method: 'POST', body: '{"question":' }), 400, 'invalid_request', /not valid JSON/);
  await expectError(
    fetch(chat, { method: 'POST', body: '['.repeat(5000) + ']'.repeat(5000) }),
    400,
    'invalid_request',
    /nests/,
  );
  await expectError(post(chat, { question: 'hi', conversationId: 'mine' }), 404, 'not_found');
  await expectError(post(chat, { question: 'hi', history: [] }), 403, 'forbidden', /history/);
  await expectError(post(chat, { question: 'hi', asOf: 'soon' }, AS_STAFF), 400, 'invalid_request', /asOf/);
  await expectError(post(chat, { question: 'hi', filter: 'a =' }, AS_STAFF), 400, 'invalid_filter', /position 3/);
  await expectError(fetch(streamUrl(quoting, '')), 400, 'invalid_request', /question/);
  await expectError(fetch(streamUrl(quoting, '退'.repeat(4001))), 400, 'invalid_request', /4,000/);
  await expectError(fetch(`${quoting}/api/nothing`), 404, 'not_found');
  for (const question of ['退'.repeat(4000), 'a\0b \ud800 constructor'])
    expect((await post(chat, { question, conversationId: null })).status).toBe(200);
});

test('too many questions get 429, whatever the forwarding headers claim; key holders are exempt', () =>
  withServer({ RATE_LIMIT_PER_MINUTE: '2' }, async (server) => {
    const hello = (headers) => post(`${server}/api/support/chat`, { question: 'hi' }, headers);
    const claiming = (n) => ({ 'X-Forwarded-For': `192.0.2.${n}`, 'X-Footnote-Peer': `192.0.2.${n}` });
    for (const n of [1, 2]) expect((await hello(claiming(n))).status).toBe(200);
    const refused = await hello(claiming(3));
    expect(Number(refused.headers.get('Retry-After'))).toBeGreaterThan(0);
    await expectError(refused, 429, 'rate_limited');
    await expectError(fetch(streamUrl(server, 'hi')), 429, 'rate_limited');
    expect((await hello(AS_STAFF)).status).toBe(200);
  }));

test('documents are synced, sent, listed, read, searched and deleted', async ({ quoting }) => {
  const sync = async () => (await post(`${quoting}/admin/ingest`, {}, AS_STAFF)).text();
  expect([await sync(), await sync()]).toEqual(Array(2).fill('Ingested 25 chunks from knowledge base.'));

  const sent = await post(
    `${quoting}/api/semantic-search/ingest`,
    { docId: 'drones', title: 'Drones', text: '## Range\nOur drones fly 4 km.', metadata: { year: 2026 } },
    AS_STAFF,
  );
  expect(await sent.text()).toBe('Document ingested successfully');
  const found = await getAsStaff(`${quoting}/api/semantic-search/search?query=flying&filter=year==2026`);
  expect(found).toMatchObject([
    { docId: 'drones', heading: 'Range', page: null, score: expect.any(Number), metadata: { year: 2026 } },
  ]);

  const receipt = await (
    await upload(quoting, 'hours.txt', 'The showroom opens at 10 AM.', { metadata: '{"city":"Leeds"}' })
  ).json();
  expect(receipt).toMatchObject({ source: 'hours.txt', chunksStored: 1, totalDocuments: 6, revision: 1, warnings: [] });
  expect(await getAsStaff(`${quoting}/api/documents/${receipt.documentId}`)).toMatchObject({
    text: 'The showroom opens at 10 AM.',
    metadata: { city: 'Leeds' },
    chunks: [{ text: 'The showroom opens at 10 AM.', heading: '', page: null }],
    revisions: [{ revision: 1, state: 'published' }],
  });

  const first = await getAsStaff(`${quoting}/api/documents?limit=4`);
  const second = await getAsStaff(`${quoting}/api/documents?limit=4&cursor=${first.next}`);
  expect([first.documents.length, second.documents.map(({ source }) => source), second.next]).toEqual([
    4,
    ['shipping-info.txt', 'warranty-terms.txt'],
    null,
  ]);

  for (const id of [receipt.documentId, found[0].documentId]) expect((await remove(quoting, id)).status).toBe(204);
  expect((await askJson(quoting, 'When does the showroom open?')).status).toBe('refused');
  await expectError(remove(quoting, receipt.documentId), 404, 'not_found');
});

test('a file that cannot be used is refused with its reason', async ({ quoting }) => {
  await expectError(upload(quoting, 'blank.txt', ' \n'), 422, 'empty');
  await expectError(upload(quoting, 'cut.pdf', '%PDF-1.7\n1 0 obj'), 422, 'corrupt');
  await expectError(upload(quoting, 'tool.txt', readFileSync(process.execPath).subarray(0, 8192)), 415, 'unsupported');
  await expectError(upload(quoting, 'huge.txt', Buffer.alloc(50 * 2 ** 20 + 1, 'a')), 413, 'too_large');
  await expectError(upload(quoting, 'a.txt', 'Text.', { metadata: '{' }), 400, 'invalid_request', /metadata/);
  await expectError(post(`${quoting}/api/documents/upload`, {}, AS_STAFF), 400, 'invalid_request', /multipart/);
});

test('feedback is kept with the answer, and its record is for staff alone', async ({ quoting }) => {
  const { messageId, conversationId } = await askJson(quoting, DEFECTIVE);
  expect(
    (await post(`${quoting}/api/support/feedback`, { messageId, helpful: false, comment: 'Too short' })).status,
  ).toBe(204);
  await expectError(
    post(`${quoting}/api/support/feedback`, { messageId: conversationId, helpful: true }),
    404,
    'not_found',
  );
  expect((await getAsStaff(`${quoting}/api/conversations/${conversationId}`)).messages[1]).toMatchObject({
    helpful: false,
    comment: 'Too short',
    record: { question: DEFECTIVE },
  });
  expect(await (await fetch(`${quoting}/api/support/conversations/${conversationId}`)).text()).not.toContain('record');
});

test('behind a proxy and with compression offered, the first sentence arrives before the model has finished', async ({
  writing,
  mock,
}) => {
  const proxy = createServer((request, response) => {
    const upstream = forward(writing + request.url, { headers: request.headers }, (reply) =>
      reply.pipe(response.writeHead(reply.statusCode, reply.headers)),
    );
    request.pipe(upstream);
  });
  await once(proxy.listen(0, '127.0.0.1'), 'listening');
  const paused = pausedReply('Defective electronics have 60 days. They can also ', 'be exchanged.');
  mock.reply = paused.reply;

  const response = await fetch(streamUrl(`http://127.0.0.1:${proxy.address().port}`, DEFECTIVE), {
    headers: { 'Accept-Encoding': 'gzip, br' },
  });
  expect([response.headers.get('Content-Encoding'), response.headers.get('X-Accel-Buffering')]).toEqual([null, 'no']);
  let heard = '';
  for await (const text of response.body.pipeThrough(new TextDecoderStream())) {
    // The model goes on only once its first sentence is here, so a buffered stream would never end.
    if ((heard += text).includes('60 days.')) paused.resume();
  }
  expect(heard).toMatch(/data: {2}They can also be exchanged\.\n\nevent: done/);
  proxy.close().closeAllConnections();
});

test('leaving the JSON route stops the model call', async ({ writing, mock }) => {
  mock.reply = pausedReply('Defective ', 'electronics.').reply;
  const leaving = new AbortController();
  const asked = fetch(`${writing}/api/support/chat`, {
    method: 'POST',
    body: JSON.stringify({ question: DEFECTIVE }),
    signal: leaving.signal,
  });
  await expect.poll(() => mock.chats.length).toBe(1);
  leaving.abort();
  await expect(asked).rejects.toThrow();
  await expect.poll(() => mock.abandoned).toBe(1);
});
