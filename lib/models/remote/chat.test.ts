import { inspect } from 'node:util';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { z } from 'zod';
import { MODELS, openModel, partsOf, REQUEST, textOf, useMockProviders } from '../../../test/support/mock-providers.ts';
import { MOCK_KEY, pausedReply } from '../../../test/support/mock-server.ts';
import { askFirstForJson, askForJson, askForJsonText } from '../ask-for-json.ts';
import { firstToFinish } from '../first-to-finish.ts';

const providers = useMockProviders();
afterEach(() => vi.useRealTimers());

const open = (name, options) => openModel(providers, name, options);
const failed = (text) => ({ code: 'model_failed', message: expect.stringContaining(text) });
const never = () => new Promise(() => {});
const later = (ms) => vi.setSystemTime(Date.now() + ms);
const VERDICT = z.object({ approved: z.boolean(), feedback: z.string().default('') });
const LOOSE = { type: 'object', properties: { total: { type: 'number' }, extras: { type: 'object' } } };

describe.each(Object.entries(MODELS))('%s', (provider, name) => {
  test('streams text exactly, and says when it was cut off', async () => {
    const { model, mock } = open(name);
    mock.reply = () => '  | 退货 | 📦 |\n\n  done';
    expect(await textOf(model)).toBe('  | 退货 | 📦 |\n\n  done');
    mock.finishReason = 'length';
    expect((await partsOf(model)).at(-1)).toEqual({ type: 'cut-off' });
    expect(mock.refusals).toEqual([]);
  });

  test('calls tools', async () => {
    const { model, mock } = open(name);
    const toolCalls = [{ total: 12 }, {}].map((input) => ({ name: 'order_status', input }));
    mock.reply = () => ({ toolCalls });
    const tools = [{ name: 'order_status', description: 'Finds an order.', inputSchema: LOOSE }];
    expect(await partsOf(model, { tools })).toEqual(toolCalls.map((call) => ({ type: 'tool-call', ...call })));
    expect(JSON.stringify(mock.chats)).toContain('Finds an order.');
  });

  test("gives structured output in its own way, also for a caller's schema", async () => {
    const { model, mock } = open(name);
    mock.reply = () => '{"approved":true}';
    expect(await askForJson(model, REQUEST, VERDICT)).toEqual({ approved: true, feedback: '' });
    const [{ response_format, output_config, generationConfig }] = mock.chats;
    expect(
      response_format?.json_schema.schema ?? output_config?.format.schema ?? generationConfig.responseJsonSchema,
    ).toMatchObject({ required: ['approved', 'feedback'] });
    mock.reply = () => '{"total":"many"}';
    expect(await askForJsonText(model, REQUEST, LOOSE)).toBe('{"total":"many"}');
    expect(mock.refusals).toEqual([]);
  });

  test('takes a picture', async () => {
    const { model, mock } = open(name);
    const bytes = Buffer.from('not really a picture');
    expect(await textOf(model, { prompt: '', image: { bytes, mediaType: 'image/png' } })).toBe('Hello.');
    expect(JSON.stringify(mock.chats)).toContain(bytes.toString('base64'));
  });

  test('is tried again after a rate limit and an overload', async () => {
    const { model, mock } = open(name);
    mock.faults = [429, provider === 'anthropic' ? 529 : 503].map((status) => ({ status, waitSeconds: 0 }));
    expect([await textOf(model), mock.requests]).toEqual(['Hello.', 3]);
  });

  test('that asks for a long wait is given up at once, and left alone for that long', async () => {
    const { model, mock } = open(name);
    mock.faults = [{ status: 429, message: 'Slow down.', waitSeconds: 120 }];
    await expect(textOf(model)).rejects.toMatchObject(failed('Slow down'));
    later(60_000);
    await expect(textOf(model)).rejects.toMatchObject(failed('left alone'));
    expect(mock.requests).toBe(1);
    later(61_000);
    expect(await textOf(model)).toBe('Hello.');
  });

  test('is not sent a refused request again, and a key that it repeats is hidden', async () => {
    const { model, mock } = open(name, { settings: { OLLAMA_API_KEY: 'private' } });
    mock.faults = [{ status: 400, message: `No such thing for ${provider === 'ollama' ? 'private' : MOCK_KEY}.` }];
    await expect(textOf(model)).rejects.toMatchObject(failed('No such thing for [key].'));
    expect(mock.requests).toBe(1);
  });

  test.each(['reset', 'event', 'end'])('that breaks off by %s fails, and is not asked again', async (breaksBy) => {
    const { model, mock } = open(name);
    const { reply, crash } = pausedReply('First. ', 'Second.');
    Object.assign(mock, { reply, breaksBy });
    const stream = model.stream(REQUEST);
    expect((await stream.next()).value.text).toBe('First. ');
    crash();
    await expect(stream.next()).rejects.toMatchObject({ code: 'model_failed' });
    expect(mock.requests).toBe(1);
  });
});

describe('parameters', () => {
  test.each(['anthropic:claude-opus-5-5', 'anthropic:claude-sonnet-5-5', 'google:gemini-3.8-flash'])(
    '%s, which must think, is not told to stop',
    async (name) => {
      const { model, mock } = open(name);
      expect([await textOf(model), mock.refusals]).toEqual(['Hello.', []]);
    },
  );

  test('an unknown model that must think is allowed to, from then on', async () => {
    const { model, mock } = open('anthropic:claude-opus-next');
    expect([await textOf(model), await textOf(model), mock.refusals.length]).toEqual(['Hello.', 'Hello.', 1]);
  });

  test('a model that thinks however it is asked gets room for it', async () => {
    const { model, mock } = open();
    mock.thinksTooLong = (body) => body.max_completion_tokens < 1000;
    await textOf(model);
    await textOf(model);
    expect(mock.chats.map((chat) => chat.max_completion_tokens)).toEqual([500, 2500, 2500]);
  });

  test('a server that refuses structured output gets the schema in the prompt, from then on', async () => {
    const { model, mock } = open('openai:llama3');
    Object.assign(mock, { oldServer: true, reply: () => 'Here: ```json\n{"approved": false}\n```' });
    for (const _ of [1, 2]) expect(await askForJson(model, REQUEST, VERDICT)).toMatchObject({ approved: false });
    expect(mock.refusals.filter((refusal) => refusal.includes('response_format'))).toHaveLength(1);
    expect(mock.chats[1].messages[0].content).toMatch(/^Be brief\.[^]*"required":\["approved"/);
  });

  test("neither a caller's refused schema nor an unrelated refusal turns strict output off", async () => {
    const { model, mock } = open();
    mock.faults = [{ status: 400, message: 'Invalid schema for response_format.' }];
    await askForJsonText(model, REQUEST, LOOSE);
    mock.faults = [1, 2].map(() => ({ status: 400, message: 'The prompt was flagged.' }));
    await expect(askForJson(model, REQUEST, VERDICT)).rejects.toMatchObject(failed('flagged'));
    await askForJson(model, REQUEST, VERDICT);
    expect(mock.chats.map((chat) => chat.response_format?.json_schema.strict)).toEqual([undefined, true]);
  });

  test('a server that refuses stream_options is not sent them again, and its usage is estimated', async () => {
    const { model, mock } = open(MODELS.compatible);
    mock.refusesStreamOptions = true;
    const onUsage = vi.fn();
    expect([await textOf(model), await textOf(model, { onUsage })]).toEqual(['Hello.', 'Hello.']);
    expect(mock.refusals).toEqual([expect.stringContaining('stream_options')]);
    expect(onUsage.mock.calls).toEqual([[{ input: 7, output: 2, isEstimate: true }]]);
  });

  test('Ollama behind OPENAI_BASE_URL is sent the limit that it reads', async () => {
    const { ollama } = providers.mocks;
    const { model } = open('openai:llama3.3', { settings: { OPENAI_API_KEY: undefined, OPENAI_BASE_URL: ollama.url } });
    ollama.reply = () => 'And so on. '.repeat(1000);
    expect((await partsOf(model)).at(-1)).toEqual({ type: 'cut-off' });
    expect(ollama.chats).toMatchObject([{ max_tokens: 500, reasoning_effort: 'none' }]);
  });

  test('a schema that strict mode would refuse is sent as a loose one', async () => {
    const { model, mock } = open();
    mock.reply = () => '{"tags": {}}';
    const schema = z.object({ tags: z.record(z.string(), z.string()), note: z.string().optional() });
    expect([await askForJson(model, REQUEST, schema), mock.refusals]).toEqual([{ tags: {} }, []]);
  });
});

describe('a chain', () => {
  test('gives the first valid JSON, past a model that is down and one that rambles', async () => {
    const [down, rambling, sound] = [MODELS.openai, MODELS.google, MODELS.anthropic].map((name) => open(name));
    down.mock.outage = 500;
    sound.mock.reply = () => '{"approved": true}';
    expect(await askFirstForJson([down.model, rambling.model, sound.model], REQUEST, VERDICT)).toMatchObject({
      value: { approved: true },
      model: MODELS.anthropic,
    });
    expect(await askFirstForJson([down.model, rambling.model], REQUEST, VERDICT)).toBeNull();
  });

  test('as one model drops a reply that broke off', async () => {
    const [broken, sound] = [open(), open(MODELS.google)];
    broken.mock.breaksBy = 'end';
    broken.mock.reply = async function* () {
      yield 'Half a pa';
      throw new Error('The model crashed.');
    };
    expect(await textOf(firstToFinish([broken.model, sound.model]))).toBe('Hello.');
  });
});

describe('failures', () => {
  test('no request is sent during the wait, and a caller can leave it', async () => {
    const { model, mock } = open();
    mock.faults = [{ status: 429, waitSeconds: 50 }];
    const leaving = new AbortController();
    const image = { bytes: Buffer.from('picture'), mediaType: 'image/png' };
    const reading = textOf(model, { image, signal: leaving.signal }).catch((error) => error);
    await vi.waitFor(() => expect(mock.refusals).toHaveLength(1), 20_000);
    await textOf(open(MODELS.google).model);
    leaving.abort();
    expect([await reading, mock.requests]).toEqual([leaving.signal.reason, 1]);
  });

  test('a server error is tried three times in all', async () => {
    const { model, mock } = open();
    mock.faults = [1, 2, 3, 4].map(() => ({ status: 500 }));
    await expect(textOf(model)).rejects.toMatchObject(failed('having trouble'));
    expect(mock.requests).toBe(3);
  });

  test('an overload inside a stream is tried again if no text came before it', async () => {
    const { model, mock } = open(MODELS.anthropic);
    mock.breaksBy = 'event';
    mock.reply = async function* () {
      yield mock.requests === 1 ? ' ' : 'Hello.';
      if (mock.requests === 1) throw new Error('Overloaded');
    };
    expect(await textOf(model)).toBe('Hello.');
  });

  test.each([
    ['openai', 'insufficient_quota'],
    ['anthropic', 'enforced_spend_limit_reached'],
  ])('an account at %s with no credit is not tried again', async (provider, code) => {
    const { model, mock } = open(MODELS[provider]);
    mock.faults = [{ status: 429, code }];
    await expect(textOf(model)).rejects.toMatchObject({ code: 'model_failed' });
    expect(mock.requests).toBe(1);
  });

  test.each([
    ['openai', 'OPENAI_API_KEY'],
    ['azure', 'AZURE_API_KEY'],
    ['anthropic', 'ANTHROPIC_API_KEY'],
    ['google', 'GOOGLE_GENERATIVE_AI_API_KEY'],
  ])('a wrong key for %s is tried once and never shown', async (provider, setting) => {
    const { model, mock } = open(MODELS[provider], { settings: { [setting]: 'sk-wrong' } });
    const error = await askForJson(model, REQUEST, VERDICT).catch((error) => error);
    expect(error).toMatchObject(failed(`the key was refused. Check its name and ${setting}`));
    expect([inspect(error).includes('sk-wrong'), mock.requests]).toEqual([false, 1]);
  });

  test.each(['openai', 'anthropic'])('%s is given up when it never starts to write', async (provider) => {
    const { model, mock } = open(MODELS[provider], { firstTokenMs: 100 });
    mock.reply = async function* () {
      yield await never();
    };
    await expect(textOf(model)).rejects.toMatchObject(failed('MODEL_FIRST_TOKEN_SECONDS'));
  });

  test('a model that never finishes is given up', async () => {
    const { model, mock } = open(MODELS.openai, { overallMs: 200 });
    mock.reply = pausedReply('First. ').reply;
    await expect(textOf(model)).rejects.toMatchObject(failed('MODEL_TIMEOUT_SECONDS'));
  });
});

describe('the breaker', () => {
  const failTimes = async (model, count, request) => {
    for (let n = 0; n < count; n++) await expect(textOf(model, request)).rejects.toThrow();
  };

  test('opens after five failures, stays open after a failed test, and closes after a good one', async () => {
    const { model, mock } = open();
    mock.outage = 404;
    await failTimes(model, 7);
    expect(mock.requests).toBe(5);
    later(31_000);
    await failTimes(model, 2);
    expect(mock.requests).toBe(6);

    later(31_000);
    const { reply, resume } = pausedReply('First. ', 'Second.');
    Object.assign(mock, { outage: undefined, reply });
    const probe = textOf(model);
    await vi.waitFor(() => expect(mock.chats).toHaveLength(1), 20_000);
    await expect(textOf(model)).rejects.toMatchObject(failed('left alone'));
    resume();
    expect([await probe, await textOf(model)]).toEqual(['First. Second.', 'First. Second.']);
  });

  test('counts streams that break midway', async () => {
    const { model, mock } = open();
    mock.breaksBy = 'end';
    mock.reply = async function* () {
      yield 'First. ';
      throw new Error('The model crashed.');
    };
    await failTimes(model, 6);
    expect(mock.requests).toBe(5);
  });

  test('counts neither callers who leave nor refused requests', async () => {
    const { model, mock } = open();
    for (let n = 0; n < 5; n++) {
      const leaving = new AbortController();
      mock.reply = () => (leaving.abort(), never());
      await expect(textOf(model, { signal: leaving.signal })).rejects.toMatchObject({ name: 'AbortError' });
    }
    mock.outage = 400;
    await failTimes(model, 5);
    Object.assign(mock, { outage: undefined, reply: () => 'Hello.' });
    expect(await textOf(model)).toBe('Hello.');
  });
});
