import type { EmbeddingModel, LanguageModel } from 'ai';
import type { Endpoint } from '../providers.ts';

export type ChatClient = Extract<LanguageModel, { specificationVersion: 'v4' }>;

interface Clients {
  chat(id: string): ChatClient;
  embeddingModel(id: string): EmbeddingModel;
}

/**
 * A provider's package is loaded when it is first used. OpenAI's protocol is spoken as Chat
 * Completions, which every compatible server has and which OpenAI does not store by default.
 */
export async function clientsFor(
  { provider, baseUrl, apiKey, fetch: send }: Endpoint,
  chatCompletionsFetch?: typeof fetch,
): Promise<Clients> {
  // With no key, a client would take one from the environment and send it to a server it is not meant for.
  const settings = { baseURL: baseUrl, apiKey: apiKey ?? 'none', fetch: send };
  switch (provider) {
    case 'anthropic':
      return (await import('@ai-sdk/anthropic')).createAnthropic(settings);
    case 'google':
      return (await import('@ai-sdk/google')).createGoogle(settings);
    case 'azure':
      return (await import('@ai-sdk/azure')).createAzure({ ...settings, fetch: chatCompletionsFetch });
    default:
      return (await import('@ai-sdk/openai')).createOpenAI({ ...settings, fetch: chatCompletionsFetch });
  }
}
