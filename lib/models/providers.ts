import { type ModelConfig, PROVIDER_NAMES, type ProviderName } from '../platform/config/model-settings.ts';

const PURPOSE_SETTINGS = {
  answer: 'CHAT_MODEL',
  rewrite: 'REWRITE_MODEL',
  judge: 'JUDGE_MODEL',
  triage: 'TRIAGE_MODEL',
  vision: 'VISION_MODEL',
} as const;
export type Purpose = keyof typeof PURPOSE_SETTINGS;

export const MODEL_NAMING_SETTINGS = [...Object.values(PURPOSE_SETTINGS), 'EMBEDDING_MODEL'] as const;

export interface Endpoint {
  provider: ProviderName;
  baseUrl: string;
  apiKey?: string;
  /** These two are set for a model that was connected in the console. Every request must then use this `fetch`. */
  connectionId?: string;
  fetch?: typeof fetch;
}

export interface ModelName {
  provider: ProviderName;
  id: string;
  /** `provider:id` */
  name: string;
  /** Absent where the environment says how the provider is reached. */
  endpoint?: Endpoint;
}

/** The environment's settings, and the model that was connected in the console, which goes before `CHAT_MODEL`. */
export type ModelSetup = ModelConfig & { connected?: ModelName };

interface Provider {
  /** What the names of its key and its address start with. */
  prefix: string;
  /** What must be set to use it. */
  needs: string;
  /** None where the names are the owner's own. */
  defaultModel?: string;
  worksWithoutKey?: true;
  /** No address means that it is not set up. */
  locate(config: ModelConfig): { baseUrl?: string; apiKey?: string };
}

/** Providers' own tools leave the version out of an address, and the AI SDK puts it in. Both work here. */
const ending = (url: string, path: string): string => (url.endsWith(path) ? url : url + path);

export const PROVIDERS: Record<ProviderName, Provider> = {
  openai: {
    prefix: 'OPENAI',
    needs: 'OPENAI_API_KEY or OPENAI_BASE_URL',
    defaultModel: 'gpt-6-luna',
    locate: ({ OPENAI_API_KEY: apiKey, OPENAI_BASE_URL: url }) => ({
      apiKey,
      baseUrl: url ?? (apiKey && 'https://api.openai.com/v1'),
    }),
  },
  azure: {
    prefix: 'AZURE',
    needs: 'AZURE_API_KEY with AZURE_RESOURCE_NAME or AZURE_BASE_URL',
    locate({ AZURE_API_KEY: apiKey, AZURE_RESOURCE_NAME: resource, AZURE_BASE_URL: given }) {
      const url = given ?? (resource && `https://${resource}.openai.azure.com`);
      return { apiKey, baseUrl: apiKey && url && ending(url.replace(/(?<!\/v1)(?<!\/openai)$/, '/openai'), '/v1') };
    },
  },
  anthropic: {
    prefix: 'ANTHROPIC',
    needs: 'ANTHROPIC_API_KEY',
    defaultModel: 'claude-haiku-5-5',
    locate: ({ ANTHROPIC_API_KEY: apiKey, ANTHROPIC_BASE_URL: url = 'https://api.anthropic.com' }) => ({
      apiKey,
      baseUrl: apiKey && ending(url, '/v1'),
    }),
  },
  google: {
    prefix: 'GOOGLE_GENERATIVE_AI',
    needs: 'GOOGLE_GENERATIVE_AI_API_KEY',
    defaultModel: 'gemini-3.5-flash-lite',
    locate: ({
      GOOGLE_GENERATIVE_AI_API_KEY: apiKey,
      GOOGLE_GENERATIVE_AI_BASE_URL: url = 'https://generativelanguage.googleapis.com',
    }) => ({ apiKey, baseUrl: apiKey && (url.endsWith('/v1') ? url : ending(url, '/v1beta')) }),
  },
  ollama: {
    prefix: 'OLLAMA',
    needs: 'OLLAMA_BASE_URL',
    worksWithoutKey: true,
    locate(config) {
      const named = MODEL_NAMING_SETTINGS.flatMap((setting) => parseChain(config[setting]));
      const url =
        config.OLLAMA_BASE_URL ??
        (named.some(({ provider }) => provider === 'ollama') ? 'http://127.0.0.1:11434' : undefined);
      return { apiKey: config.OLLAMA_API_KEY, baseUrl: url && ending(url.replace(/\/api$/, ''), '/v1') };
    },
  },
  compatible: {
    prefix: 'COMPATIBLE',
    needs: 'COMPATIBLE_BASE_URL',
    worksWithoutKey: true,
    locate: (config) => ({ apiKey: config.COMPATIBLE_API_KEY, baseUrl: config.COMPATIBLE_BASE_URL }),
  },
};

/** Undefined when the provider is not set up. */
export function endpointOf(config: ModelConfig, provider: ProviderName): Endpoint | undefined {
  const { baseUrl, apiKey } = PROVIDERS[provider].locate(config);
  return baseUrl ? { provider, baseUrl, apiKey } : undefined;
}

export function endpointsOf(config: ModelConfig): Endpoint[] {
  return PROVIDER_NAMES.flatMap((provider) => endpointOf(config, provider) ?? []);
}

/** An address that was typed in the console, read as the environment's would be. Without one, the usual address. */
export function addressOf(provider: ProviderName, typed?: string): string | undefined {
  const { prefix, locate } = PROVIDERS[provider];
  return locate({ [`${prefix}_API_KEY`]: 'any', [`${prefix}_BASE_URL`]: typed } as unknown as ModelConfig).baseUrl;
}

export const usualAddressOf = (provider: ProviderName): string | undefined => addressOf(provider);

/** The providers that a caller may choose. Of one that is set up both ways, the console's goes first. */
export function chatEndpointsOf(setup: ModelSetup): Endpoint[] {
  const own = setup.connected?.endpoint;
  return PROVIDER_NAMES.flatMap((provider) => (provider === own?.provider ? own : (endpointOf(setup, provider) ?? [])));
}

/** For calls that do not go through the AI SDK. */
export function keyHeaders({ provider, apiKey = 'none' }: Endpoint): Record<string, string> {
  if (provider === 'anthropic') return { 'x-api-key': apiKey, 'anthropic-version': '2023-06-01' };
  if (provider === 'google') return { 'x-goog-api-key': apiKey };
  if (provider === 'azure') return { 'api-key': apiKey };
  return { authorization: `Bearer ${apiKey}` };
}

export function modelName(provider: ProviderName, id: string): ModelName {
  return { provider, id, name: `${provider}:${id}` };
}

/** Undefined unless it starts with a provider. An id may hold colons of its own, as in `ollama:qwen3:8b`. */
export function parseModelName(name: string): ModelName | undefined {
  const provider = PROVIDER_NAMES.find((known) => name.startsWith(`${known}:`));
  return provider && modelName(provider, name.slice(provider.length + 1));
}

/** The remote models that a setting names, up to `quote`. */
export function parseChain(setting = ''): ModelName[] {
  const names = [...setting.split(/\s*,\s*/), 'quote'];
  return names.slice(0, names.indexOf('quote')).flatMap((name) => parseModelName(name) ?? []);
}

/** Only OpenAI's key chooses a model by itself. Other keys are often in the environment for other tools. */
export function chainFor(config: ModelSetup, purpose: Purpose): ModelName[] {
  const hasOwnChain = purpose === 'vision' || (purpose !== 'answer' && config[PURPOSE_SETTINGS[purpose]]);
  if (config.connected && !hasOwnChain) return [config.connected];
  const fallback = config.CHAT_MODEL ?? (config.OPENAI_API_KEY && `openai:${PROVIDERS.openai.defaultModel}`);
  return parseChain(config[PURPOSE_SETTINGS[purpose]] ?? (purpose === 'vision' ? undefined : fallback));
}

/** Every chat model that the settings name, those that answer first. */
export function configuredModels(config: ModelSetup): ModelName[] {
  const all = (Object.keys(PURPOSE_SETTINGS) as Purpose[]).flatMap((purpose) => chainFor(config, purpose));
  return all.filter((model, index) => all.findIndex(({ name }) => name === model.name) === index);
}

/** The model that stands for a provider when a caller names none. */
export function defaultModelOf(config: ModelSetup, provider: ProviderName): string | undefined {
  return configuredModels(config).find((model) => model.provider === provider)?.id ?? PROVIDERS[provider].defaultModel;
}
