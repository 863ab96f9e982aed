import { describe, expect, test } from 'vitest';
import { resolveChoice } from './choice.ts';
import { endpointOf } from './providers.ts';
import { parseConfig } from '../runtime/parse-config.ts';

// No model is called here.
const KEYS = { OPENAI_API_KEY: 'key', ANTHROPIC_API_KEY: 'key' };
const namesFor = (settings, choice = {}) => resolveChoice(parseConfig(settings), choice).map(({ name }) => name);

describe('the settings', () => {
  test("only OpenAI's key chooses a model by itself", () => {
    expect(namesFor(KEYS)).toEqual(['openai:gpt-6-luna']);
    expect(namesFor({ ANTHROPIC_API_KEY: 'key', GOOGLE_GENERATIVE_AI_API_KEY: 'key' })).toEqual([]);
  });

  test('each purpose has its own chain, and all but vision default to the one that answers', () => {
    const settings = {
      ...KEYS,
      CHAT_MODEL: 'anthropic:a, ollama:b:8b',
      JUDGE_MODEL: 'openai:c',
      TRIAGE_MODEL: 'quote',
    };
    expect(['rewrite', 'judge', 'triage', 'vision'].map((purpose) => namesFor(settings, { purpose }))).toEqual([
      ['anthropic:a', 'ollama:b:8b'],
      ['openai:c'],
      [],
      [],
    ]);
  });

  test.each([
    [{ CHAT_MODEL: 'claude' }, /CHAT_MODEL must be quote or PROVIDER:MODEL/],
    [{ ...KEYS, REWRITE_MODEL: 'openai:a, google:b' }, /REWRITE_MODEL names google:b, so GOOGLE_GENERATIVE_AI_API_KEY/],
    [{ AZURE_API_KEY: 'key', CHAT_MODEL: 'azure:a' }, /AZURE_RESOURCE_NAME or AZURE_BASE_URL must be set/],
    [{ ...KEYS, EMBEDDING_MODEL: 'anthropic:a' }, /EMBEDDING_MODEL must be/],
    [{ MODEL_PRICES: 'openai:a=cheap' }, /MODEL_PRICES must look like/],
    [{ ...KEYS, DAILY_BUDGET_USD: '5', VISION_MODEL: 'openai:a' }, /DAILY_BUDGET_USD needs the price of openai:a/],
  ])('%o stops the start', (settings, message) => {
    expect(() => parseConfig(settings)).toThrow(message);
  });

  test.each([
    ['azure', { AZURE_API_KEY: 'key', AZURE_RESOURCE_NAME: 'shop' }, 'https://shop.openai.azure.com/openai/v1'],
    ['azure', { AZURE_API_KEY: 'key', AZURE_BASE_URL: 'https://example.com/openai/' }, 'https://example.com/openai/v1'],
    ['anthropic', { ...KEYS, ANTHROPIC_BASE_URL: 'https://example.com' }, 'https://example.com/v1'],
    ['ollama', { OLLAMA_BASE_URL: 'https://example.com/api' }, 'https://example.com/v1'],
    ['ollama', { CHAT_MODEL: 'ollama:a' }, 'http://127.0.0.1:11434/v1'],
    ['ollama', KEYS, undefined],
  ])('the address of %s under %o', (provider, settings, address) => {
    expect(endpointOf(parseConfig(settings), provider)?.baseUrl).toBe(address);
  });
});

describe("a caller's choice", () => {
  const settings = { ...KEYS, CHAT_MODEL: 'anthropic:a, ollama:b:8b', COMPATIBLE_BASE_URL: 'https://example.com' };

  test.each([
    [{ provider: 'quote', model: 'a' }, []],
    [{ model: 'quote' }, []],
    [{ provider: 'ollama' }, ['ollama:b:8b']],
    [{ provider: 'openai' }, ['openai:gpt-6-luna']],
    [{ provider: 'ollama', model: 'c:1b' }, ['ollama:c:1b']],
    [{ model: 'b:8b' }, ['ollama:b:8b']],
    [{ model: 'c' }, ['anthropic:c']],
    [{ model: 'openai:c, anthropic:a' }, ['openai:c', 'anthropic:a']],
  ])('%o', (choice, names) => {
    expect(namesFor(settings, choice)).toEqual(names);
  });

  test.each([
    [{ provider: 'google' }, /Use openai, anthropic, ollama, compatible or quote/],
    [{ model: 'google:a' }, /not set up/],
    [{ provider: 'compatible' }, /no default model/],
    [{ provider: 'openai', model: 'anthropic:a' }, /belongs to anthropic/],
    [{ model: 'a/../files' }, /not a model name/],
    [{ model: 'x'.repeat(201) }, /not a model name/],
    [{ model: 'a,b,c,d,e,f' }, /over 5 models/],
  ])('%o is refused', (choice, message) => {
    const error = expect.objectContaining({ code: 'invalid_request', message: expect.stringMatching(message) });
    expect(() => namesFor(settings, choice)).toThrow(error);
  });

  test('cannot get round a dollar budget with a model that has no price', () => {
    expect(() => namesFor({ ...KEYS, DAILY_BUDGET_USD: '5' }, { model: 'other' })).toThrow(/has no price/);
  });
});
