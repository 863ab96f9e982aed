import { once } from 'node:events';
import { createServer } from 'node:http';
import { describe, expect, onTestFinished, test } from 'vitest';
import { startMockOf } from '../../../test/support/mock-openai.ts';
import { MODELS, openModel, textOf, useMockProviders } from '../../../test/support/mock-providers.ts';
import { estimateTokens } from '../estimate-tokens.ts';
import { firstToFinish } from '../first-to-finish.ts';
import { isPromptTooLong } from '../prompt-too-long.ts';

const providers = useMockProviders();

/** A model on a clock of its own. */
function open(name, settings) {
  let time = Date.now();
  const later = (minutes) => void (time += minutes * 60_000);
  return { ...openModel(providers, name, { settings, now: () => new Date(time) }), later };
}

const SENTENCE = 'The parcel is sent, on the day. ';
const taking = (tokens) => ({
  instructions: '',
  prompt: SENTENCE.repeat(Math.floor(tokens / estimateTokens(SENTENCE))),
});
const errorOf = (model, request) => textOf(model, request).then(expect.unreachable, (error) => error);
/** What is left of a window after the reply and the chat template. */
const roomIn = (window) => window - 500 - 64;

test.each(Object.keys(startMockOf))(
  '%s is asked for its window once, and takes a prompt that fills it',
  async (kind) => {
    const mock = Object.assign(await startMockOf[kind](), {
      window: 3000,
      models: ['llama3.3'],
      reply: () => 'Hello.',
    });
    onTestFinished(mock.close);
    const { model } = open(MODELS.compatible, { COMPATIBLE_BASE_URL: mock.url });
    expect(await Promise.all([model.promptRoom(), model.promptRoom()])).toEqual([roomIn(3000), roomIn(3000)]);
    expect(await textOf(model, { ...taking(roomIn(3000)), maxOutputTokens: 4000 })).toBe('Hello.');
    expect([mock.refusals, mock.lookups.length]).toEqual([[], new Set(mock.lookups).size]);
  },
);

test.each(['azure', 'anthropic', 'google'])('%s is not asked', async (provider) => {
  const { model, mock } = open(MODELS[provider]);
  expect([await model.promptRoom(), mock.lookups]).toEqual([undefined, []]);
});

test('a chain has the room of its smallest model', async () => {
  const chain = firstToFinish([MODELS.openai, MODELS.ollama].map((name) => open(name).model));
  expect(await chain.promptRoom()).toBe(roomIn(4096));
});

test.each([
  ['never answers', () => {}],
  ['sends a page', (_, response) => response.end('<html>')],
  ['redirects', (_, response) => response.writeHead(307, { location: `${providers.mocks.ollama.url}/models` }).end()],
])('a server that %s has no known window', async (_, handle) => {
  const server = createServer(handle);
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => void server.close().closeAllConnections());
  const { model } = open(MODELS.compatible, { COMPATIBLE_BASE_URL: `http://127.0.0.1:${server.address().port}/v1` });
  expect([await model.promptRoom(), providers.mocks.ollama.lookups]).toEqual([undefined, []]);
});

describe('Ollama', () => {
  test.each(['ollama:llama3.3', 'openai:llama3.3'])('as %s is taken to be small until it says more', async (name) => {
    const mock = Object.assign(providers.mocks.ollama, { window: 32_768 });
    const { model, later } = open(name, { OPENAI_API_KEY: undefined, OPENAI_BASE_URL: mock.url });
    expect(await model.promptRoom()).toBe(roomIn(4096));
    await textOf(model);
    for (const change of [{}, { loaded: undefined }, { outage: 503 }]) {
      Object.assign(mock, change);
      later(1);
      expect(await model.promptRoom()).toBe(roomIn(32_768));
    }
  });

  test.each([
    [8192, 8192],
    [100_000, 40_960],
  ])('gives a model whose Modelfile asks for %i tokens %i', async (asked, given) => {
    const { model, mock } = open(MODELS.ollama);
    mock.modelfileParameters += `\nnum_ctx                        ${asked}`;
    expect(await model.promptRoom()).toBe(roomIn(given));
  });

  test('is small while it is down, but not for a model in its cloud', async () => {
    providers.mocks.ollama.outage = 503;
    expect(await open(MODELS.ollama).model.promptRoom()).toBe(roomIn(4096));
    expect(await open('ollama:gpt-oss:120b-cloud').model.promptRoom()).toBeUndefined();
  });

  test('is not sent a prompt that it would cut', async () => {
    const { model, mock } = open(MODELS.ollama);
    expect([isPromptTooLong(await errorOf(model, taking(7500))), mock.requests]).toEqual([true, 0]);
    expect(await model.promptRoom()).toBe(roomIn(4096));
  });

  test('with a model that thinks asks for a shorter prompt, which leaves room for that', async () => {
    const { model, mock } = open(MODELS.ollama);
    mock.reply = () => [...Array(200).fill({ reasoning: 'it may be otherwise ' }), 'Hello.'];
    expect(isPromptTooLong(await errorOf(model, taking(await model.promptRoom())))).toBe(true);
    expect(await textOf(model, taking(await model.promptRoom()))).toBe('Hello.');
  });
});

describe('a prompt that is refused as too long', () => {
  test('teaches the window for a while', async () => {
    const { model, mock, later } = open(MODELS.compatible);
    mock.window = 3000;
    expect(await model.promptRoom()).toBeUndefined();
    const error = await errorOf(model, taking(7500));
    expect([isPromptTooLong(error), error.code, mock.requests]).toEqual([true, 'model_failed', 1]);
    expect(await model.promptRoom()).toBe(roomIn(3000));
    expect(await textOf(model, taking(roomIn(3000)))).toBe('Hello.');
    later(61);
    expect(await model.promptRoom()).toBeUndefined();
  });

  test.each([
    ['compatible', 400, 'request (7400 tokens) exceeds the available context size (4096 tokens), try increasing it'],
    ['compatible', 400, 'Cannot truncate prompt with n_keep (7400) >= n_ctx (4096)'],
    ['compatible', 500, 'The model is loaded with context length of only 4096 tokens, which is not enough.'],
    ['compatible', 400, "'max_completion_tokens' is too large. This model's maximum context length is 4096 tokens"],
    ['compatible', 400, 'the prompt is longer than the context length currently available to the model'],
    ['compatible', 413, 'Request Entity Too Large'],
    ['openai', 400, 'Your input exceeds the context window of this model.'],
    ['anthropic', 400, 'prompt is too long: 210000 tokens > 200000 maximum'],
    ['google', 400, 'The input token count (1200000) exceeds the maximum number of tokens allowed (1048576).'],
  ])('by %s with %i "%s" lowers the room, and never rests the model', async (provider, status, message) => {
    const { model, mock } = open(MODELS[provider]);
    mock.faults = Array(6).fill({ status, message });
    for (let n = 0; n < 6; n++) expect(isPromptTooLong(await errorOf(model, taking(7500)))).toBe(true);
    expect(await model.promptRoom()).toBeLessThan(7000);
    expect([await textOf(model), mock.requests]).toEqual(['Hello.', 7]);
  });

  test.each([
    [400, 'The prompt was flagged.'],
    [504, 'context deadline exceeded (Client.Timeout or context cancellation while reading body)'],
    [429, 'The input token count exceeds the maximum number of tokens for this minute.'],
  ])('is not confused with %i "%s"', async (status, message) => {
    const { model, mock } = open(MODELS.compatible);
    mock.faults = [{ status, message, waitSeconds: 60 }];
    expect([isPromptTooLong(await errorOf(model)), await model.promptRoom()]).toEqual([false, undefined]);
  });
});
