import { afterEach, beforeAll, beforeEach, describe, expect, test } from 'vitest';
import { answerTo, DEFECTIVE, rowsOf, useFootnote, withSettings } from '../../test/support/app.ts';
import { MODELS, REQUEST, textOf, useMockProviders } from '../../test/support/mock-providers.ts';
import { bagOfWords, MOCK_KEY, pausedReply } from '../../test/support/mock-server.ts';
import { answerQuestion, ask } from '../answer/answer.ts';
import { syncFolder } from '../knowledge/ingest/sync-folder.ts';
import { openVectorIndexes } from '../knowledge/search/vector-indexes.ts';
import { createVault } from '../platform/config/vault.ts';
import { changeSettings } from '../platform/settings/settings.ts';
import { compareAnswers } from '../quality/checks/model-trial.ts';
import { connectedEndpoint, providerChecks } from '../runtime/doctor/keys.ts';
import {
  assertBudgetCanHold,
  connectModel,
  disconnectModel,
  lookForOllama,
  modelStatus,
  offeredModels,
} from './connect.ts';
import { loadModelSetup } from './connection.ts';
import { listModels, listProviders } from './model-lists.ts';
import { todaysSpend } from './spending.ts';
import { parseConfig } from '../runtime/parse-config.ts';

const SOUND = 'You have sixty days to return defective electronics.';
const providers = useMockProviders();
const context = useFootnote(() => ({ ...providers.settings, EMBEDDING_MODEL: 'google:gemini-embedding-001' }));
const using = (settings, app = context.app) => withSettings(app, { ...providers.settings, ...settings });
const allMocks = () => Object.values(providers.mocks);

beforeAll(() => syncFolder(context.app));
beforeEach(() => rowsOf(context.app, 'delete from model_usage'));

describe('answering', () => {
  test.each(Object.entries(MODELS))('%s writes a cited answer, and its tokens are counted', async (provider, name) => {
    providers.mocks[provider].thinksTooLong = () => false;
    const { answer, record } = await ask(using({ CHAT_MODEL: name }), { question: DEFECTIVE });
    expect(answer).toMatchObject({
      mode: 'model',
      answer: expect.stringContaining('60 days'),
      sources: [{ source: 'return-policy.txt' }],
    });
    expect(record).toMatchObject({ model: name, tokens: { input: 120, output: 30 }, modelFailures: [] });
    expect(allMocks().flatMap(({ refusals }) => refusals)).toEqual([]);
  });

  test('a chain goes on to another provider', async () => {
    providers.mocks.anthropic.outage = 529;
    const { answer, record } = await ask(using({ CHAT_MODEL: `${MODELS.anthropic}, ${MODELS.ollama}` }), {
      question: DEFECTIVE,
    });
    expect([answer.mode, record.model, record.modelFailures.length]).toEqual(['model', MODELS.ollama, 1]);
  });

  test('with every provider and the embedder down, the documents still answer', async () => {
    for (const mock of allMocks()) mock.outage = 503;
    const { answer, record } = await ask(using({ CHAT_MODEL: Object.values(MODELS).join() }), { question: DEFECTIVE });
    expect(answer).toMatchObject({ status: 'answered', mode: 'quote', answer: expect.stringContaining('60 days') });
    expect(record.modelFailures).toHaveLength(6);
  });

  describe('when the first model breaks off', () => {
    function breaking() {
      const paused = pausedReply(`${SOUND} You can also `);
      Object.assign(providers.mocks.anthropic, { reply: paused.reply, breaksBy: 'event' });
      return { app: using({ CHAT_MODEL: `${MODELS.anthropic}, ${MODELS.openai}` }), ...paused };
    }

    test('text that the customer has seen is never continued', async () => {
      const { app, crash } = breaking();
      const events = answerQuestion(app, { question: DEFECTIVE, streaming: true });
      await events.next();
      expect((await events.next()).value.text).toBe(SOUND);
      crash();
      await expect(events.next()).rejects.toMatchObject({ code: 'model_failed' });
      expect([providers.mocks.anthropic.requests, providers.mocks.openai.requests]).toEqual([1, 0]);
    });

    test('text that nobody has seen is replaced whole', async () => {
      const { app } = breaking();
      providers.mocks.anthropic.reply = async function* () {
        yield `${SOUND} You can also `;
        throw new Error('Overloaded');
      };
      const { answer, mode } = await answerTo(app, DEFECTIVE);
      expect([mode, answer]).toEqual([
        'model',
        expect.stringMatching(/^Defective electronics .* 60 days of delivery\.$/),
      ]);
    });
  });
});

describe('remote embedders', () => {
  const freshIndexes = () => openVectorIndexes(context.app.db, context.app.config);

  test.each(['openai', 'azure', 'google', 'ollama', 'compatible'])('%s embeds within its limits', async (provider) => {
    const { embedder } = await (await freshIndexes()).named(`${provider}:embedder`);
    const texts = Array.from({ length: embedder.batchSize }, (_, n) => `Clause ${n}`);
    expect(await embedder.embed(texts, 'ingest')).toEqual(texts.map((text) => bagOfWords(text)));
    expect(await embedder.embed(['退货'.repeat(4000)], 'question')).toHaveLength(1);
    expect(providers.mocks[provider].refusals).toEqual([]);
  });

  test('in an outage keywords answer, and soon without waiting for the embedder', async () => {
    const app = { ...using({ CHAT_MODEL: 'quote' }), vectorIndexes: await freshIndexes() };
    providers.mocks.google.outage = 503;
    for (let n = 0; n < 4; n++) expect((await answerTo(app, DEFECTIVE)).answer).toContain('60 days');
    expect(providers.mocks.google.requests).toBe(3);
  });
});

describe('spending', () => {
  const modelOf = async (app) => (await app.chatModels())[0];

  test.each([
    ['a listed price', { CHAT_MODEL: MODELS.google }, (120 * 0.3 + 30 * 2.5) / 1e6],
    ['a price of its own', { MODEL_PRICES: 'azure:a=1/1, openai:gpt-6-luna=10/.5' }, (120 * 10 + 30 * 0.5) / 1e6],
    ['Ollama', { CHAT_MODEL: MODELS.ollama }, 0],
    ['no price', { CHAT_MODEL: MODELS.compatible }, undefined],
  ])('the cost of a call with %s', async (_, settings, cost) => {
    const usages = [];
    await textOf(await modelOf(using(settings)), { onUsage: (usage) => usages.push(usage) });
    expect(usages).toEqual([{ input: 120, output: 30, cost }]);
  });

  test('calls at the same time all count, and refused ones do not', async () => {
    const app = using({});
    providers.mocks.openai.faults = [{ status: 503, waitSeconds: 0 }];
    await Promise.all([1, 2, 3, 4].map(async () => textOf(await modelOf(app))));
    expect(await todaysSpend(app)).toMatchObject({
      tokens: 600,
      cost: 0.000108,
      models: [{ model: MODELS.openai, calls: 4, inputTokens: 480, outputTokens: 120 }],
    });
  });

  test.each(['abandoned', 'broken', 'unreported'])('a stream that is %s is estimated', async (fate) => {
    const app = using({});
    const { reply, crash, resume } = pausedReply('word '.repeat(80), '');
    Object.assign(providers.mocks.openai, { reply, reportsUsage: false });
    const stream = (await modelOf(app)).stream({
      ...REQUEST,
      instructions: 'word '.repeat(40),
      prompt: 'word '.repeat(120),
    });
    await stream.next();
    if (fate === 'abandoned') await stream.return();
    else await ((fate === 'broken' ? crash : resume)(), stream.next().catch(() => {}));
    expect((await todaysSpend(app)).models).toMatchObject([{ calls: 1, inputTokens: 200, outputTokens: 100 }]);
  });

  test.each([
    ['DAILY_BUDGET_TOKENS', '150'],
    ['DAILY_BUDGET_USD', '0.00002'],
  ])('past %s every process quotes, until midnight in the time zone', async (setting, amount) => {
    const at = (time) =>
      using({ [setting]: amount, TIME_ZONE: 'Asia/Tokyo' }, { ...context.app, now: () => new Date(time) });
    await textOf(await modelOf(at('2099-06-01T14:00:00Z')));

    const other = at('2099-06-01T14:59:00Z');
    const { answer, record } = await ask(other, { question: DEFECTIVE });
    expect(answer).toMatchObject({ mode: 'quote', answer: expect.stringContaining('60 days') });
    expect(record.modelFailures).toEqual([expect.stringContaining(`used up. Raise ${setting}`)]);
    expect([(await todaysSpend(other)).usedUp, providers.mocks.openai.requests]).toEqual([setting, 1]);

    await textOf(await modelOf(at('2099-06-01T15:00:00Z')));
    expect(providers.mocks.openai.requests).toBe(2);
  });
});

test('a model that a caller names is remembered for a while, and never pushes out a configured one', async () => {
  const choose = using({}).chatModels;
  const [[configured], [early]] = [await choose(), await choose({ model: 'early' })];
  expect((await choose({ model: 'early' }))[0]).toBe(early);
  for (let n = 0; n < 60; n++) await choose({ model: `model-${n}` });
  expect((await choose({ model: 'early' }))[0]).not.toBe(early);
  expect((await choose({ model: 'gpt-6-luna' }))[0]).toBe(configured);
});

describe('a model connected in the console', () => {
  const account = (provider) => ({
    provider,
    address: providers.mocks[provider].url,
    key: provider === 'ollama' ? undefined : MOCK_KEY,
    ownServer: true,
  });
  const input = (provider, more) => ({ ...account(provider), model: MODELS[provider].replace(/^\w+:/, ''), ...more });
  /** Each stands for a process that started before anything was connected. */
  const bare = (settings = {}) => withSettings(context.app, settings);
  beforeEach(() => allMocks().forEach((mock) => (mock.thinksTooLong = () => false)));
  afterEach(async () => {
    await disconnectModel(context.app);
    await changeSettings(context.app, { reset: ['dailyBudgetUsd'] });
  });

  test.each(Object.keys(MODELS))('%s holds at once in another process, until it is disconnected', async (provider) => {
    const other = bare();
    await connectModel(bare(), input(provider));
    expect((await ask(other, { question: DEFECTIVE })).record).toMatchObject({
      model: MODELS[provider],
      modelFailures: [],
    });
    expect(await other.chatModels({ purpose: 'triage' })).toMatchObject([{ name: MODELS[provider] }]);
    expect(listProviders(await loadModelSetup(other)).map(({ name }) => name)).toEqual([provider, 'quote']);
    const checks = providerChecks(other.config, await connectedEndpoint(context.app.config, other.db));
    expect(await checks['chat model']()).toMatchObject({ status: 'ok' });
    await disconnectModel(bare());
    expect((await answerTo(other, DEFECTIVE)).mode).toBe('quote');
  });

  test('goes before the environment, whose other chains keep their own server', async () => {
    const app = using({ TRIAGE_MODEL: MODELS.openai });
    expect(await modelStatus(app)).toMatchObject({ source: 'environment', models: [MODELS.openai] });
    await connectModel(app, input('openai', { address: providers.mocks.compatible.url }));
    expect(await modelStatus(app)).toMatchObject({ source: 'console', environmentModels: [MODELS.openai] });
    await textOf((await app.chatModels())[0]);
    await textOf((await app.chatModels({ purpose: 'triage' }))[0]);
    expect([providers.mocks.compatible.chats.length, providers.mocks.openai.chats.length]).toEqual([2, 1]);
  });

  test('an answer is not reused once the same name stands for another server', async () => {
    const isReused = async () => Boolean((await ask(bare(), { question: DEFECTIVE })).record.cached);
    await connectModel(bare(), input('compatible'));
    expect([await isReused(), await isReused()]).toEqual([false, true]);
    await connectModel(bare(), input('compatible', { address: providers.mocks.openai.url }));
    expect(await isReused()).toBe(false);
  });

  test('the key is stored encrypted, is not shown, and goes only to its own address', async () => {
    const app = bare();
    await connectModel(app, input('openai'));
    expect(JSON.stringify([await rowsOf(app, 'select * from settings'), await modelStatus(app)])).not.toContain(
      MOCK_KEY,
    );
    expect((await offeredModels(app, { ...account('openai'), key: undefined })).suggested).toBe('gpt-6-luna');

    const elsewhere = { address: providers.mocks.compatible.url, key: undefined };
    await expect(connectModel(app, input('openai', elsewhere))).rejects.toThrow('Paste the key again');
    // This mock accepts the saved key, so a refusal shows that it was not sent.
    await expect(offeredModels(app, { ...account('compatible'), ...elsewhere })).rejects.toThrow('key was refused');

    providers.mocks.openai.faults = [{ status: 404, message: `No such model for ${MOCK_KEY}.` }];
    await expect(connectModel(app, input('openai', { model: 'gpt-6-sol' }))).rejects.toThrow('model for [key]');
    expect((await modelStatus(app)).models).toEqual([MODELS.openai]);
  });

  test('a redirect is not followed', async () => {
    const headers = { Location: `${providers.mocks.compatible.url}/chat/completions` };
    providers.mocks.anthropic.faults = [{ status: 307, headers }];
    await expect(connectModel(bare(), input('anthropic'))).rejects.toThrow('leads on to another');
    expect(providers.mocks.compatible.requests).toBe(0);
  });

  test('a private address needs an admin or the environment to vouch for it', async () => {
    const { url, lookups } = providers.mocks.compatible;
    const unmarked = input('compatible', { ownServer: false });
    await expect(connectModel(bare(), unmarked)).rejects.toThrow('not encrypted');
    await expect(connectModel(bare(), { ...unmarked, address: url.replace('http:', 'https:') })).rejects.toThrow(
      'not marked as your own server',
    );
    const forbidding = bare({ OWN_MODEL_SERVERS: 'off' });
    await expect(connectModel(forbidding, input('compatible'))).rejects.toMatchObject({ code: 'forbidden' });
    expect(lookups).toEqual([]);

    await connectModel(bare({ ALLOWED_PRIVATE_HOSTS: new URL(url).host }), unmarked);
    await connectModel(bare(), input('compatible'));
    expect((await ask(forbidding, { question: DEFECTIVE })).record.modelFailures).toEqual([
      expect.stringContaining('private'),
    ]);
  });

  test('with another secret key, answers are quoted and nothing is sent', async () => {
    await connectModel(bare(), input('openai'));
    const app = withSettings({ ...context.app, vault: createVault('another key') }, {});
    const { answer, record } = await ask(app, { question: DEFECTIVE });
    expect([answer.mode, providers.mocks.openai.requests]).toEqual(['quote', 1]);
    expect(record.modelFailures).toEqual([expect.stringContaining('entered again')]);
  });

  test('a trial shows both answers and the cost, or why the model failed, and saves nothing', async () => {
    const tryOut = (connection) => compareAnswers(bare(), connection, { question: DEFECTIVE });
    expect(await tryOut(input('openai'))).toMatchObject({
      quoted: { mode: 'quote' },
      written: { mode: 'model' },
      usage: { input: 120, output: 30, isEstimate: false },
      costOfThousand: expect.closeTo((120 * 0.1 + 30 * 0.5) / 1000, 6),
    });
    providers.mocks.compatible.reportsUsage = false;
    expect(await tryOut(input('compatible'))).toMatchObject({ usage: { isEstimate: true }, costOfThousand: null });
    await expect(tryOut(input('openai', { key: 'sk-wrong' }))).rejects.toThrow(
      /key was refused. Check it under Chat model.$/,
    );
    expect((await modelStatus(bare())).source).toBe('none');
  });

  test('the console’s budget needs a price, and then holds', async () => {
    const app = bare({ ANSWER_CACHE_HOURS: '0' });
    await connectModel(app, input('compatible'));
    await expect(assertBudgetCanHold(app, 1)).rejects.toThrow('needs the price of llama3.3');
    await changeSettings(app, { dailyBudgetUsd: 0.0001 });
    await expect(connectModel(app, input('compatible'))).rejects.toThrow('Enter its price');
    await connectModel(app, input('compatible', { price: { input: 1, output: 1 } }));
    expect([(await answerTo(app, DEFECTIVE)).mode, (await answerTo(app, DEFECTIVE)).mode]).toEqual(['model', 'quote']);
  });

  test('Ollama is offered only if it answers', async () => {
    const app = bare({ OLLAMA_BASE_URL: providers.mocks.ollama.url });
    expect(await lookForOllama(app)).toMatchObject({ address: providers.mocks.ollama.url, suggested: 'qwen3:8b' });
    providers.mocks.ollama.outage = 503;
    expect((await lookForOllama(app)).address).toBeNull();
  });
});

describe('lists', () => {
  const config = () => parseConfig({ ...providers.settings, CHAT_MODEL: `${MODELS.azure}, ${MODELS.anthropic}` });

  test('quote is always a provider', () => {
    expect(listProviders(parseConfig({}))).toEqual([{ name: 'quote', defaultModel: 'quote' }]);
    expect(listProviders(config()).map(({ name }) => name)).toEqual([...Object.keys(MODELS), 'quote']);
  });

  test.each([
    ['openai', 'gpt-6-luna', ['gpt-6-luna', 'gpt-6-sol']],
    ['azure', 'support', ['support']],
    ['anthropic', 'claude-haiku-5-5', ['claude-haiku-5-5', 'claude-opus-5-5']],
    ['google', 'gemini-3.5-flash-lite', ['gemini-3.5-flash-lite', 'gemini-3.8-flash']],
    ['ollama', null, ['qwen3:8b', 'llama3.3']],
    ['quote', 'quote', ['quote']],
  ])('the chat models of %s', async (provider, defaultModel, models) => {
    expect(await listModels(config(), provider)).toEqual({ provider, defaultModel, models });
  });

  test('a provider that is down lists the configured models', async () => {
    providers.mocks.anthropic.outage = 529;
    expect((await listModels(config(), 'anthropic')).models).toEqual(['claude-haiku-5-5']);
  });
});
