import { createOpenAI, type OpenAIProvider } from '@ai-sdk/openai';
import { APICallError, RetryError } from 'ai';
import type { Config } from '../../config/config.ts';
import { FootnoteError, messageOf } from '../../errors.ts';

export function createProvider(config: Config): OpenAIProvider {
  return createOpenAI({
    // Local servers need no key, but the client insists on one.
    apiKey: config.OPENAI_API_KEY ?? 'none',
    baseURL: config.OPENAI_BASE_URL ?? 'https://api.openai.com/v1',
  });
}

export function providerFailure(model: string, error: unknown): FootnoteError {
  const cause = RetryError.isInstance(error) ? error.lastError : error;
  const status = APICallError.isInstance(cause) ? cause.statusCode : undefined;
  // A provider's reply to a wrong key repeats part of it.
  const reason = status === 401 ? 'the key was refused' : messageOf(cause).slice(0, 300);
  return new FootnoteError(
    'model_failed',
    `The model ${model} failed: ${reason}. Check its name, OPENAI_API_KEY and OPENAI_BASE_URL, then try again.`,
  );
}
