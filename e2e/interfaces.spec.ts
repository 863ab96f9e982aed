import { globSync, readFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { resolve } from 'node:path';
import { Client, StreamableHTTPClientTransport } from '@modelcontextprotocol/client';
import { StdioClientTransport } from '@modelcontextprotocol/client/stdio';
import { expect } from '@playwright/test';
import OpenAI from 'openai';
import { pausedReply } from '../test/support/mock-openai.ts';
import {
  AS_STAFF,
  askJson,
  DEFECTIVE,
  expectAccessible,
  getAsStaff,
  OFF_TOPIC,
  post,
  test,
  TOKEN,
} from './fixtures.ts';
import { findBreaks } from '../test/support/openapi-breaks.ts';

const openAi = (server, apiKey = TOKEN) => new OpenAI({ baseURL: `${server}/v1`, apiKey, maxRetries: 0 });
const asking = (content) => ({ model: 'footnote', messages: [{ role: 'user', content }] });
const overHttp = (server, key = TOKEN) =>
  new StreamableHTTPClientTransport(new URL(`${server}/mcp`), {
    requestInit: { headers: { Authorization: `Bearer ${key}` } },
  });
const overStdio = (env) =>
  new StdioClientTransport({ command: process.execPath, args: [resolve('cli/main.ts'), 'mcp'], cwd: tmpdir(), env });

async function askByMcp(transport, question, options) {
  const client = new Client({ name: 'test', version: '1' }, options);
  await client.connect(transport);
  return client.callTool({ name: 'ask', arguments: { question } }).finally(() => client.close());
}

async function keyWith(server, scope) {
  return (await (await post(`${server}/api/keys`, { name: scope, scopes: [scope] }, AS_STAFF)).json()).key;
}

async function askEveryWay(server, question) {
  const events = await (await post(`${server}/api/support/chat/stream`, { question })).text();
  const whole = await openAi(server).chat.completions.create(asking(question));
  const streamed = await openAi(server).chat.completions.stream(asking(question)).finalChatCompletion();
  return [
    await askJson(server, question),
    JSON.parse(/event: done\n.*\ndata: (.*)/.exec(events)[1]),
    ...[whole, streamed].map(({ choices, footnote }) => ({ ...footnote, answer: choices[0].message.content })),
    (await askByMcp(overHttp(server), question)).structuredContent,
    (await askByMcp(overHttp(server), question, { versionNegotiation: { mode: 'auto' } })).structuredContent,
  ];
}

test('one question gets the same answer, sources and record through every interface', async ({
  quoting,
  writing,
  mock,
}) => {
  for (const [server, question, outcome] of [
    [quoting, DEFECTIVE, { status: 'answered', mode: 'quote', sources: [{ source: 'return-policy.txt' }] }],
    [quoting, OFF_TOPIC, { status: 'refused', sources: [] }],
    [writing, DEFECTIVE, { status: 'answered', mode: 'model' }],
  ]) {
    const answers = await askEveryWay(server, question);
    expect(answers[0]).toMatchObject(outcome);
    for (const answer of answers) {
      const { conversationId, messageId } = answer;
      expect(answer).toEqual({ ...answers[0], conversationId, messageId });
      const { messages } = await getAsStaff(`${server}/api/conversations/${conversationId}`);
      expect(messages.at(-1)).toMatchObject({ id: messageId, text: answer.answer, record: { question } });
    }
  }
  expect(mock.refusals).toEqual([]);
});

test('footnote mcp reaches the running server, by its port or its address', async ({ quoting }) => {
  const byPort = await askByMcp(overStdio({ PORT: new URL(quoting).port, ADMIN_TOKEN: TOKEN }), DEFECTIVE);
  const { answer, conversationId } = byPort.structuredContent;
  expect(answer).toBe((await askJson(quoting, DEFECTIVE)).answer);
  expect((await getAsStaff(`${quoting}/api/conversations/${conversationId}`)).messages).toHaveLength(2);
  const reader = overStdio({ FOOTNOTE_URL: quoting, FOOTNOTE_KEY: await keyWith(quoting, 'documents:read') });
  expect((await askByMcp(reader, DEFECTIVE)).content[0].text).toContain('lacks the scope ask');
});

test('scopes apply, and each protocol refuses in its own format', async ({ quoting }) => {
  const [asker, reader] = [await keyWith(quoting, 'ask'), await keyWith(quoting, 'documents:read')];
  expect((await openAi(quoting, asker).models.list()).data).toEqual([
    await openAi(quoting).models.retrieve('footnote'),
  ]);
  await expect(openAi(quoting).models.retrieve('other')).rejects.toThrow(OpenAI.NotFoundError);
  await expect(openAi(quoting, 'wrong').models.list()).rejects.toThrow(OpenAI.AuthenticationError);
  await expect(openAi(quoting, reader).chat.completions.create(asking('Hi'))).rejects.toThrow(
    '403 This key lacks the scope ask',
  );
  await expect(
    openAi(quoting).chat.completions.create({ ...asking('Hi'), stream: true, filter: 'year >' }),
  ).rejects.toMatchObject({
    status: 400,
    type: 'invalid_request_error',
    code: 'invalid_filter',
  });
  await expect(askByMcp(overHttp(quoting, 'wrong'), 'Hi')).rejects.toMatchObject({ status: 401 });
  expect((await askByMcp(overHttp(quoting, reader), 'Hi')).isError).toBe(true);

  const extractAs = async (key, from) =>
    (await post(`${quoting}/api/extract`, { ...from, schema: {} }, { Authorization: `Bearer ${key}` })).json();
  const documentId = crypto.randomUUID();
  expect((await extractAs(reader, { text: 'a' })).error).toContain('lacks the scope ask');
  expect((await extractAs(asker, { documentId })).error).toContain('lacks the scope documents:read');
  expect((await extractAs(TOKEN, { text: 'a', documentId })).error).toContain('either text or documentId');
  expect(await extractAs(asker, { text: 'a' })).toEqual({
    code: 'conflict',
    error: expect.stringContaining('needs a chat model'),
  });
});

test('the openai client gets history understood, instructions ignored and usage counted', async ({ writing, mock }) => {
  const messages = [
    { role: 'system', content: 'Talk like a pirate.' },
    { role: 'user', content: 'Do you ship internationally?' },
    { role: 'assistant', content: 'Yes, we do.' },
    { role: 'user', content: [{ type: 'text', text: DEFECTIVE }] },
  ];
  const request = {
    model: 'footnote',
    messages,
    temperature: 2,
    stream: true,
    stream_options: { include_usage: true },
  };
  const chunks = await Array.fromAsync(await openAi(writing).chat.completions.create(request));
  const calls = mock.chats.length;
  expect(chunks.pop()).toMatchObject({ choices: [], usage: { prompt_tokens: 120 * calls, total_tokens: 150 * calls } });
  expect(chunks.at(-1)).toMatchObject({ choices: [{ finish_reason: 'stop' }], usage: null });
  expect(JSON.stringify(mock.chats)).toContain('Do you ship internationally?');
  expect(JSON.stringify(mock.chats)).not.toContain('pirate');
});

test('in mid-stream a failure is an error to the openai client, and leaving stops the model', async ({
  writing,
  mock,
}) => {
  async function readUntilText(then) {
    const paused = pausedReply('Defective electronics have 60 days. They can also ', 'be exchanged.');
    mock.reply = paused.reply;
    const stream = await openAi(writing).chat.completions.create({ ...asking(DEFECTIVE), stream: true });
    for await (const { choices } of stream) if (choices[0].delta.content) then(stream, paused);
  }
  await readUntilText((stream) => stream.controller.abort());
  await expect.poll(() => mock.abandoned).toBe(1);
  await expect(readUntilText((_, paused) => paused.crash())).rejects.toMatchObject({
    type: 'server_error',
    code: 'model_failed',
  });
});

test('extraction gives data that is valid, and survives a pattern that never ends', async ({ writing, mock }) => {
  const extractWith = (code) =>
    post(
      `${writing}/api/extract`,
      { text: 'My code is aaa.', schema: { type: 'object', properties: { code } } },
      AS_STAFF,
    );
  mock.reply = () => JSON.stringify({ code: `${'a'.repeat(60)}!` });
  expect(await (await extractWith({ pattern: '^(a+)+$' })).json()).toMatchObject({
    error: expect.stringContaining('too long'),
  });
  mock.reply = () => '{"code": "aaa"}';
  expect(await (await extractWith({ type: 'string' })).json()).toEqual({ data: { code: 'aaa' } });
});

test('nothing in a released OpenAPI document is removed, narrowed or newly required', async ({ quoting }) => {
  const current = await (await fetch(`${quoting}/openapi.json`)).json();
  const released = globSync('test/fixtures/*.openapi.json');
  expect(released).not.toEqual([]);
  for (const file of released) expect(findBreaks(JSON.parse(readFileSync(file, 'utf8')), current), file).toEqual([]);
});

test('the OpenAPI document holds every route, and its reference page needs nothing else', async ({ page, quoting }) => {
  const { paths, components } = await (await fetch(`${quoting}/openapi.json`)).json();
  const files = globSync('app/**/route.ts').filter((file) => !file.includes('[...'));
  const exported = files.flatMap((file) =>
    readFileSync(file, 'utf8').match(/(const|as) (GET|POST|PUT|PATCH|DELETE)\b/g),
  );
  const ids = Object.values(paths).flatMap((methods) => Object.values(methods).map(({ operationId }) => operationId));
  expect(new Set(ids).size).toBe(exported.length);
  for (const [, name] of JSON.stringify({ paths, components }).matchAll(/"\$ref":"([^"]*)"/g))
    expect(components.schemas).toHaveProperty([name.replace('#/components/schemas/', '')]);

  const origins = new Set();
  page.on('request', (request) => origins.add(new URL(request.url()).origin));
  await page.goto(`${quoting}/reference`);
  await page.getByText('/api/support/chat', { exact: true }).click();
  const operation = page.locator('#postSupportChat');
  await expect(operation).toContainText('question string, 1 to 4,000 characters');
  await operation.getByRole('link', { name: 'Answer' }).click();
  await expect(page.locator('#schema-Answer')).toBeInViewport();
  await expectAccessible(page);
  expect([...origins]).toEqual([quoting]);
});
