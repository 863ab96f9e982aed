import { beforeAll, beforeEach, describe, expect, test } from 'vitest';
import { answerTo, DEFECTIVE, rowsOf, useFootnote, withSettings } from '../../test/support/app.ts';
import { MODELS, REQUEST, textOf, useMockProviders } from '../../test/support/mock-providers.ts';
import { bagOfWords, pausedReply } from '../../test/support/mock-server.ts';
import { answerQuestion, ask } from '../answer/answer.ts';
import { syncFolder } from '../knowledge/ingest/sync-folder.ts';
import { openVectorIndexes } from '../knowledge/search/vector-indexes.ts';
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
  const modelOf = (app) => app.chatModels()[0];

  test.each([
    ['a listed price', { CHAT_MODEL: MODELS.google }, (120 * 0.3 + 30 * 2.5) / 1e6],
    ['a price of its own', { MODEL_PRICES: 'azure:a=1/1, openai:gpt-6-luna=10/.5' }, (120 * 10 + 30 * 0.5) / 1e6],
    ['Ollama', { CHAT_MODEL: MODELS.ollama }, 0],
    ['no price', { CHAT_MODEL: MODELS.compatible }, undefined],
  ])('the cost of a call with %s', async (_, settings, cost) => {
    const usages = [];
    await textOf(modelOf(using(settings)), { onUsage: (usage) => usages.push(usage) });
    expect(usages).toEqual([{ input: 120, output: 30, cost }]);
  });

  test('calls at the same time all count, and refused ones do not', async () => {
    const app = using({});
    providers.mocks.openai.faults = [{ status: 503, waitSeconds: 0 }];
    await Promise.all([1, 2, 3, 4].map(() => textOf(modelOf(app))));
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
    const stream = modelOf(app).stream({ ...REQUEST, instructions: 'word '.repeat(40), prompt: 'word '.repeat(120) });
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
    await textOf(modelOf(at('2099-06-01T14:00:00Z')));

    const other = at('2099-06-01T14:59:00Z');
    const { answer, record } = await ask(other, { question: DEFECTIVE });
    expect(answer).toMatchObject({ mode: 'quote', answer: expect.stringContaining('60 days') });
    expect(record.modelFailures).toEqual([expect.stringContaining(`used up. Raise ${setting}`)]);
    expect([(await todaysSpend(other)).usedUp, providers.mocks.openai.requests]).toEqual([setting, 1]);

    await textOf(modelOf(at('2099-06-01T15:00:00Z')));
    expect(providers.mocks.openai.requests).toBe(2);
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
