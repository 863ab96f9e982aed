import { Client, InMemoryTransport } from '@modelcontextprotocol/client';
import { beforeAll, describe, expect, onTestFinished, test, vi } from 'vitest';
import { DEFECTIVE, FALLBACK, put, throughMock, useFootnote, withSettings } from '../../../test/support/app.ts';
import { pausedReply } from '../../../test/support/mock-openai.ts';
import { createKey } from '../../platform/access/keys.ts';
import { setRunningFootnote } from '../../runtime/running.ts';
import { bridge } from './bridge.ts';
import { mcpRoute } from './route.ts';

const context = useFootnote();
const RETURNS = 'Defective electronics qualify for a 60-day return or exchange.';
let returnsId;

beforeAll(async () => {
  returnsId = (await put(context.app, 'returns.txt', RETURNS)).documentId;
  await put(context.app, 'staff.txt', 'Staff may stretch a defective return to 90 days.', { visibility: 'internal' });
});

const callRoute = (url, init) => mcpRoute(new Request(url, init), { params: Promise.resolve({}) });

/** The official client, through the bridge, to the route. */
async function connect({ app = context.app, key = app.adminToken, fetch = callRoute, ...options } = {}) {
  setRunningFootnote(app);
  const [near, far] = InMemoryTransport.createLinkedPair();
  void bridge(far, { url: new URL('http://localhost/mcp'), key, fetch });
  const client = new Client({ name: 'test', version: '1' }, options);
  onTestFinished(() => client.close());
  await client.connect(near);
  return client;
}

const use = (client, name, input, options) => client.callTool({ name, arguments: input }, options);
const failure = (cause) => ({ isError: true, content: [{ type: 'text', text: expect.stringContaining(cause) }] });

describe.each([
  ['2024-11-05', { supportedProtocolVersions: ['2024-11-05'] }],
  ['2025-03-26', { supportedProtocolVersions: ['2025-03-26'] }],
  ['2025-06-18', { supportedProtocolVersions: ['2025-06-18'] }],
  ['2025-11-25', { supportedProtocolVersions: ['2025-11-25'] }],
  ['2026-07-28', { versionNegotiation: { mode: 'auto' } }],
])('a client of %s', (version, options) => {
  test('asks, and reads a document', async () => {
    const client = await connect(options);
    expect(client.getNegotiatedProtocolVersion()).toBe(version);
    expect((await client.listTools()).tools.map(({ name }) => name)).toEqual(['ask', 'search', 'get_document']);
    expect((await use(client, 'ask', { question: DEFECTIVE })).content[0].text).toBe(RETURNS);
    const { contents } = await client.readResource({ uri: `footnote://documents/${returnsId}` });
    expect(contents[0].text).toContain(RETURNS);
  });
});

test('search sees internal documents, but a draft for a customer does not', async () => {
  const client = await connect();
  const found = async (input) =>
    (await use(client, 'search', { query: DEFECTIVE, ...input })).structuredContent.passages.map(({ docId }) => docId);
  expect(await found()).toContain('staff.txt');
  expect(await found({ audience: 'customer' })).toEqual(['returns.txt']);

  const message = `${DEFECTIVE} My card is 4111 1111 1111 1111.`;
  const { text } = (await client.getPrompt({ name: 'draft_reply', arguments: { message } })).messages[0].content;
  for (const piece of [DEFECTIVE, RETURNS, FALLBACK]) expect(text).toContain(piece);
  expect(text).not.toMatch(/90 days|4111 1111/);
});

test('each scope opens only its own part', async () => {
  const withScope = async (scope) => connect({ key: (await createKey(context.app, scope, [scope])).key });
  const [asker, reader] = [await withScope('ask'), await withScope('documents:read')];
  const lacking = 'lacks the scope documents:read';
  expect((await use(asker, 'ask', { question: 'Hello' })).structuredContent.status).toBe('smalltalk');
  expect(await use(asker, 'search', { query: 'returns' })).toMatchObject(failure(lacking));
  expect(await use(asker, 'get_document', { documentId: returnsId })).toMatchObject(failure(lacking));
  await expect(asker.listResources()).rejects.toThrow(lacking);
  await expect(asker.readResource({ uri: `footnote://documents/${returnsId}` })).rejects.toThrow(lacking);
  await expect(asker.getPrompt({ name: 'draft_reply', arguments: { message: 'Hi' } })).rejects.toThrow(lacking);
  expect(await use(reader, 'ask', { question: 'Hello' })).toMatchObject(failure('lacks the scope ask'));
  expect((await use(reader, 'get_document', { documentId: returnsId })).structuredContent.source).toBe('returns.txt');
  await expect(connect({ key: 'wrong' })).rejects.toThrow('does not know this key');
});

test('a failure names its cause, unless that is for the log alone', async () => {
  const client = await connect();
  expect(await use(client, 'ask', { question: 'a'.repeat(4001) })).toMatchObject(failure('4,000 characters'));
  expect(await use(client, 'search', { query: 'returns', filter: 'year >' })).toMatchObject(failure('filter'));
  expect(await use(client, 'get_document', { documentId: crypto.randomUUID() })).toMatchObject(
    failure('no such document'),
  );
  await expect(client.readResource({ uri: 'footnote://documents/1' })).rejects.toThrow('no such resource');
  await expect(use(client, 'ask', { question: 'a'.repeat(2 ** 20) })).rejects.toThrow('limit of 1 MB');

  const relevance = { ...context.app.relevance, rerank: () => Promise.reject(new Error('An inner detail')) };
  const broken = await connect({ app: { ...context.app, relevance } });
  expect(await use(broken, 'search', { query: 'returns' })).toMatchObject(failure('went wrong on our side'));
  await expect(connect({ fetch: () => Promise.reject(new TypeError('fetch failed')) })).rejects.toThrow(
    'is not answering',
  );
});

test('a cancelled call stops the model', async () => {
  const { app, mock } = context;
  mock.reply = pausedReply('Defective ', 'electronics.').reply;
  const client = await connect({ app: withSettings(app, throughMock(mock)) });
  const leaving = new AbortController();
  const asked = use(client, 'ask', { question: DEFECTIVE }, { signal: leaving.signal });
  await vi.waitFor(() => expect(mock.chats).toHaveLength(1), 20_000);
  leaving.abort();
  await expect(asked).rejects.toThrow();
  await vi.waitFor(() => expect(mock.abandoned).toBe(1), 20_000);
});

test('a long document comes in parts that join to the whole', async () => {
  const text = 'Press the button again.\n\n'.repeat(2100).trim();
  const { documentId } = await put(context.app, 'manual.txt', text);
  const client = await connect();
  const first = (await use(client, 'get_document', { documentId })).structuredContent;
  const rest = (await use(client, 'get_document', { documentId, offset: first.nextOffset })).structuredContent;
  expect([first.nextOffset, rest.nextOffset]).toEqual([50_000, null]);
  expect((first.text + rest.text).trim()).toBe(text);
});

test('resources come in pages', async () => {
  for (let number = 0; number < 50; number++) await put(context.app, `note-${number}.txt`, 'A note.');
  const client = await connect();
  const list = (params) => client.request({ method: 'resources/list', params });
  const first = await list({});
  const last = await list({ cursor: first.nextCursor });
  expect([first.resources.length, last.nextCursor]).toEqual([50, undefined]);
  expect(last.resources.map(({ name }) => name)).toEqual(expect.arrayContaining(['returns.txt', 'staff.txt']));
  await expect(list({ cursor: '!' })).rejects.toThrow('cursor is not valid');
});
