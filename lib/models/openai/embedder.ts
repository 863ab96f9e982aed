import type { OpenAIProvider } from '@ai-sdk/openai';
import { embedMany } from 'ai';
import type { Embedder } from '../types.ts';
import { providerFailure } from './provider.ts';

const MAX_INPUT_TOKENS = 8191;
const TIMEOUT_MS = { question: 10_000, ingest: 120_000 };

export function createOpenAiEmbedder(provider: OpenAIProvider, modelId: string): Embedder {
  const name = `openai:${modelId}`;
  return {
    name,
    tokenLimit: { maxTokens: MAX_INPUT_TOKENS },
    // The SDK splits a batch further, to stay under OpenAI's tokens per request.
    batchSize: 128,
    async embed(texts, priority, signal) {
      try {
        const { embeddings } = await embedMany({
          model: provider.embedding(modelId),
          values: texts.map(withinLimit),
          maxRetries: priority === 'question' ? 0 : 2,
          abortSignal: AbortSignal.any([AbortSignal.timeout(TIMEOUT_MS[priority]), ...(signal ? [signal] : [])]),
        });
        return embeddings;
      } catch (error) {
        signal?.throwIfAborted();
        throw providerFailure(name, error);
      }
    },
  };
}

/** Chunks always fit, but a long question in a three-byte script may not. */
function withinLimit(text: string): string {
  return text.slice(0, new TextEncoder().encodeInto(text, new Uint8Array(MAX_INPUT_TOKENS)).read);
}
