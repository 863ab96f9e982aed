import { afterAll, beforeAll, beforeEach } from 'vitest';
import { PROMPTS_FOLDER } from '../../lib/platform/config/paths.ts';
import { loadPrompts } from '../../lib/models/prompts.ts';
import { endpointOf, parseModelName } from '../../lib/models/providers.ts';
import { createRemoteChat } from '../../lib/models/remote/chat.ts';
import { startMockAnthropic } from './mock-anthropic.ts';
import { startMockGoogle } from './mock-google.ts';
import { MOCK_KEY, startMockAzure, startMockOllama, startMockOpenAi } from './mock-openai.ts';
import { parseConfig } from '../../lib/runtime/parse-config.ts';

export const REQUEST = { instructions: 'Be brief.', prompt: 'Say something.' };

export const MODELS = {
  openai: 'openai:gpt-6-luna',
  azure: 'azure:support',
  anthropic: 'anthropic:claude-haiku-5-5',
  google: 'google:gemini-3.5-flash-lite',
  ollama: 'ollama:qwen3:8b',
  compatible: 'compatible:llama3.3',
};

/** A mock of every provider, with settings that leave none of them at its real address. */
async function startMockProviders() {
  const mocks = {
    openai: await startMockOpenAi(),
    azure: await startMockAzure(),
    anthropic: await startMockAnthropic(),
    google: await startMockGoogle(),
    ollama: await startMockOllama(),
    compatible: await startMockOpenAi(),
  };
  const settings = {
    OPENAI_API_KEY: MOCK_KEY,
    OPENAI_BASE_URL: mocks.openai.url,
    AZURE_API_KEY: MOCK_KEY,
    AZURE_BASE_URL: mocks.azure.url,
    ANTHROPIC_API_KEY: MOCK_KEY,
    ANTHROPIC_BASE_URL: mocks.anthropic.url,
    GOOGLE_GENERATIVE_AI_API_KEY: MOCK_KEY,
    GOOGLE_GENERATIVE_AI_BASE_URL: mocks.google.url,
    OLLAMA_BASE_URL: mocks.ollama.url,
    COMPATIBLE_API_KEY: MOCK_KEY,
    COMPATIBLE_BASE_URL: mocks.compatible.url,
  };
  const each = (method) => () => Object.values(mocks).forEach((mock) => mock[method]());
  return { mocks, settings, reset: each('reset'), close: each('close') };
}

/** Every provider's mock, reset before each test. */
export function useMockProviders() {
  const providers = {};
  beforeAll(async () => void Object.assign(providers, await startMockProviders()));
  beforeEach(() => providers.reset());
  afterAll(() => providers.close());
  return providers;
}

const prompts = await loadPrompts(PROMPTS_FOLDER);

/** A model that has learnt nothing yet, and its provider's mock. */
export function openModel(providers, name = MODELS.openai, { settings, ...limits } = {}) {
  const { provider, id } = parseModelName(name);
  const model = createRemoteChat(endpointOf(parseConfig({ ...providers.settings, ...settings }), provider), id, {
    firstTokenMs: 60_000,
    overallMs: 60_000,
    prompts,
    now: () => new Date(),
    ...limits,
  });
  return {
    model,
    mock: Object.assign(providers.mocks[provider], { reply: () => 'Hello.', thinksTooLong: () => false }),
  };
}

export const partsOf = (model, request = {}) => Array.fromAsync(model.stream({ ...REQUEST, ...request }));

export const textOf = async (model, request) => (await partsOf(model, request)).map(({ text }) => text).join('');
