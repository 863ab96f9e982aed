import { z } from 'zod';
import { FootnoteError } from '../common/index.ts';
import type { ModelConfig } from '../platform/index.ts';
import { configuredModels, defaultModelOf, type Endpoint, endpointsOf, keyHeaders } from './providers.ts';

const TIMEOUT_MS = 3000;
const MAX_LISTED = 1000;
const NOT_FOR_CHAT = /embed|moderation|whisper|transcribe|tts|audio|realtime|image|dall-e|sora/;

const idList = z
  .object({ data: z.array(z.object({ id: z.string() })) })
  .transform(({ data }) => data.map(({ id }) => id));

const googleList = z
  .object({
    models: z.array(z.object({ name: z.string(), supportedGenerationMethods: z.array(z.string()).default([]) })),
  })
  .transform(({ models }) =>
    models
      .filter((model) => model.supportedGenerationMethods.includes('generateContent'))
      .map(({ name }) => name.replace(/^models\//, '')),
  );

export interface ProviderSummary {
  name: string;
  /** Null where the settings name no model and the provider has no usual one. */
  defaultModel: string | null;
}

/** The providers that are set up, and `quote`, which always is. */
export function listProviders(config: ModelConfig): ProviderSummary[] {
  return [
    ...endpointsOf(config).map(({ provider }) => ({
      name: provider,
      defaultModel: defaultModelOf(config, provider) ?? null,
    })),
    { name: 'quote', defaultModel: 'quote' },
  ];
}

/** The models that the settings name, and the provider's own list if it gives one quickly. */
export async function listModels(
  config: ModelConfig,
  provider: string,
): Promise<{ provider: string; models: string[]; defaultModel: string | null }> {
  const summary = listProviders(config).find(({ name }) => name === provider);
  if (!summary)
    throw new FootnoteError('not_found', 'That provider is not set up. /api/providers lists those that are.');
  const { defaultModel } = summary;
  const endpoint = endpointsOf(config).find((known) => known.provider === provider);
  const live = endpoint ? await fetchModels(endpoint).catch(() => []) : [];
  const configured = configuredModels(config).flatMap((model) => (model.provider === provider ? model.id : []));
  const models = new Set([...(defaultModel ? [defaultModel] : []), ...configured, ...live]);
  return { provider, models: [...models].slice(0, MAX_LISTED), defaultModel };
}

async function fetchModels(endpoint: Endpoint): Promise<string[]> {
  async function get(list: z.ZodType<string[]>, query = ''): Promise<string[]> {
    // A redirect could carry the key to another host.
    const options = {
      headers: keyHeaders(endpoint),
      redirect: 'error',
      signal: AbortSignal.timeout(TIMEOUT_MS),
    } as const;
    const response = await fetch(`${endpoint.baseUrl}/models${query}`, options);
    return list.parse(await response.json()).filter((id) => !NOT_FOR_CHAT.test(id));
  }
  switch (endpoint.provider) {
    case 'azure':
      // Its list holds what could be deployed, and a request must name a deployment.
      return [];
    case 'anthropic':
      return get(idList, `?limit=${MAX_LISTED}`);
    case 'google':
      return get(googleList, `?pageSize=${MAX_LISTED}`);
    default:
      return get(idList);
  }
}
