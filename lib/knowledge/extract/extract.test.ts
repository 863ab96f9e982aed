import { beforeEach, describe, expect, test } from 'vitest';
import { put, throughMock, useFootnote, withSettings } from '../../../test/support/app.ts';
import { MODELS, useMockProviders } from '../../../test/support/mock-providers.ts';
import { extract } from './extract.ts';

const context = useFootnote();
const ORDER = { type: 'object', properties: { order: { type: 'integer' } }, required: ['order'] };

beforeEach(() => void context.mock.reset());

function extractFrom(from, { schema = ORDER, CHAT_MODEL = 'openai:gpt-6-luna' } = {}) {
  return extract(withSettings(context.app, { ...throughMock(context.mock), CHAT_MODEL }), { from, schema });
}

const replyInTurn = (...replies) => (context.mock.reply = () => replies.shift());
const inputs = () => context.mock.chats.map(({ messages }) => messages.at(-1).content);

test('tells the model what was invalid, and never shows it a card number', async () => {
  replyInTurn('{"order": "A"}', '{"order": 4', '{"order": 41}');
  expect(await extractFrom({ text: 'Order 41, paid with 4111 1111 1111 1111.' })).toEqual({ order: 41 });
  expect(inputs()).toEqual([
    expect.stringContaining('Order 41'),
    expect.stringMatching(/Order 41[^]*data\/order must be integer/),
    expect.stringContaining('not complete JSON'),
  ]);
  expect(inputs().join()).not.toContain('4111 1111');
});

test.each([
  ['Here it is [as asked]:\n```json\n[1, 2]\n```', { type: 'array' }, [1, 2]],
  ['Certainly. {"order": 7}', ORDER, { order: 7 }],
  ['null', { type: ['string', 'null'] }, null],
])('reads the JSON in %j', async (reply, schema, data) => {
  replyInTurn(reply);
  expect(await extractFrom({ text: 'Some text' }, { schema })).toEqual(data);
});

test('gives up after three tries with each model of the chain', async () => {
  context.mock.reply = () => '{}';
  await expect(
    extractFrom({ text: 'Hello' }, { CHAT_MODEL: 'openai:gpt-6-luna,openai:gpt-6-sol' }),
  ).rejects.toMatchObject({
    code: 'model_failed',
    message: expect.stringContaining("required property 'order'"),
  });
  expect(context.mock.chats.map(({ model }) => model)).toEqual([
    ...Array(3).fill('gpt-6-luna'),
    ...Array(3).fill('gpt-6-sol'),
  ]);
});

test('reads a document, and turns to the next model when one is refused', async () => {
  const { documentId } = await put(context.app, 'invoice.txt', 'This invoice is for order 902.');
  context.mock.faults.push({ status: 403 });
  replyInTurn('{"order": 902}');
  expect(await extractFrom({ documentId }, { CHAT_MODEL: 'openai:gpt-6-luna,openai:gpt-6-sol' })).toEqual({
    order: 902,
  });
  expect(context.mock.chats).toMatchObject([{ model: 'gpt-6-sol' }]);
  expect(inputs()[0]).toContain('for order 902');
});

describe('on a server with a small window', () => {
  const providers = useMockProviders();
  const LONG = `Order 41. ${'The parcel was left with a neighbour. '.repeat(600)}`;
  const using = (CHAT_MODEL, text) =>
    extract(withSettings(context.app, { ...providers.settings, CHAT_MODEL }), { from: { text }, schema: ORDER });

  beforeEach(() => {
    providers.mocks.compatible.window = 4096;
    for (const mock of Object.values(providers.mocks)) mock.reply = () => '{"order": 41}';
  });

  test.each(['ollama', 'compatible'])('%s is never given part of a text', async (provider) => {
    await expect(using(MODELS[provider], LONG)).rejects.toMatchObject({
      code: 'too_large',
      message: expect.stringContaining(`context window of ${MODELS[provider]}`),
    });
    expect(providers.mocks[provider].chats).toEqual([]);
    expect(await using(MODELS[provider], LONG.slice(0, 4000))).toEqual({ order: 41 });
  });

  test('the next model of the chain reads it', async () => {
    expect(await using(`${MODELS.ollama},${MODELS.openai}`, LONG)).toEqual({ order: 41 });
    expect([providers.mocks.ollama.requests, providers.mocks.openai.requests]).toEqual([0, 1]);
  });
});

test('a bad schema, an unknown document and quote mode cost no model call', async () => {
  await expect(extractFrom({ text: 'a' }, { schema: { type: 1 } })).rejects.toMatchObject({ status: 400 });
  await expect(extractFrom({ documentId: crypto.randomUUID() })).rejects.toMatchObject({ status: 404 });
  await expect(extractFrom({ text: 'a' }, { CHAT_MODEL: 'quote' })).rejects.toThrow('needs a chat model');
  expect(context.mock.requests).toBe(0);
});
