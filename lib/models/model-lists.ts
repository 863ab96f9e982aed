import { z } from 'zod';
import { FootnoteError } from '../common/index.ts';
import {
  chatEndpointsOf,
  configuredModels,
  defaultModelOf,
  type Endpoint,
  keyHeaders,
  type ModelSetup,
} from './providers.ts';
import { CallFailure } from './remote/failure.ts';

const TIMEOUT_MS = 3000;
const MAX_LISTED = 1000;
const MAX_LIST_BYTES = 8 * 2 ** 20;
const NOT_FOR_CHAT = /embed|moderation|whisper|transcribe|tts|audio|realtime|image|dall-e|sora/;

const idList = z
  // Ollama with no model installed sends null.
  .object({ data: z.array(z.object({ id: z.string() })).nullable() })
  .transform(({ data }) => data?.map(({ id }) => id) ?? []);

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
export function listProviders(config: ModelSetup): ProviderSummary[] {
  return [
    ...chatEndpointsOf(config).map(({ provider }) => ({
      name: provider,
      defaultModel: defaultModelOf(config, provider) ?? null,
    })),
    { name: 'quote', defaultModel: 'quote' },
  ];
}

/** The models that the settings name, and the provider's own list if it gives one quickly. */
export async function listModels(
  config: ModelSetup,
  provider: string,
): Promise<{ provider: string; models: string[]; defaultModel: string | null }> {
  const summary = listProviders(config).find(({ name }) => name === provider);
  if (!summary)
    throw new FootnoteError('not_found', 'That provider is not set up. /api/providers lists those that are.');
  const { defaultModel } = summary;
  const endpoint = chatEndpointsOf(config).find((known) => known.provider === provider);
  const live = endpoint ? await fetchModels(endpoint).catch(() => []) : [];
  const configured = configuredModels(config).flatMap((model) => (model.provider === provider ? model.id : []));
  const models = new Set([...(defaultModel ? [defaultModel] : []), ...configured, ...live]);
  return { provider, models: [...models].slice(0, MAX_LISTED), defaultModel };
}

/** Reads no further than a real list could need. */
async function readList({ body }: Response): Promise<unknown> {
  const pieces: Uint8Array[] = [];
  let size = 0;
  for await (const piece of body ?? []) {
    if ((size += piece.length) > MAX_LIST_BYTES) throw new CallFailure('lasting', 'its reply is far too long');
    pieces.push(piece);
  }
  return JSON.parse(Buffer.concat(pieces).toString());
}

export async function fetchModels(endpoint: Endpoint, timeoutMs = TIMEOUT_MS): Promise<string[]> {
  async function get(list: z.ZodType<string[]>, query = ''): Promise<string[]> {
    // A redirect could carry the key to another host.
    const options = {
      headers: keyHeaders(endpoint),
      redirect: 'error',
      signal: AbortSignal.timeout(timeoutMs),
    } as const;
    const response = await (endpoint.fetch ?? fetch)(`${endpoint.baseUrl}/models${query}`, options);
    if (!response.ok) {
      await response.body?.cancel();
      // Google answers a wrong key with 400.
      const isKey = [400, 401].includes(response.status);
      throw new CallFailure('lasting', isKey ? 'the key was refused' : `it answered with error ${response.status}`);
    }
    return list
      .parse(await readList(response))
      .filter((id) => !NOT_FOR_CHAT.test(id))
      .slice(0, MAX_LISTED);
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
