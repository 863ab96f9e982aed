import { embedMany } from 'ai';
import type { Endpoint, ModelName } from '../providers.ts';
import type { Embedder, Priority } from '../types.ts';
import { createBreaker } from './breaker.ts';
import { clientsFor } from './clients.ts';
import { CallFailure, classify, modelFailed } from './failure.ts';
import { createRetrier, IN_THE_BACKGROUND } from './retry.ts';

const TIMEOUT_MS = { question: 10_000, ingest: 120_000 };
const FAILURES_BEFORE_REST = 3;

export function describeEmbedder({ provider, name }: ModelName): Omit<Embedder, 'embed'> {
  const maxTokens = provider === 'google' || provider === 'ollama' ? 2048 : 8191;
  // The SDK splits a batch further, to stay under OpenAI's tokens and Google's texts per request.
  return { name, tokenLimit: { maxTokens }, batchSize: 128 };
}

/** A question gets one try, and none during an outage, since keywords can answer it. Ingestion has to keep trying. */
export function createRemoteEmbedder(endpoint: Endpoint, model: ModelName): Embedder {
  const description = describeEmbedder(model);
  const now = (): Date => new Date();
  const breaker = createBreaker(FAILURES_BEFORE_REST, now);

  async function once(texts: string[], priority: Priority, signal?: AbortSignal): Promise<number[][]> {
    const client = (await clientsFor(endpoint)).embeddingModel(model.id);
    const deadline = AbortSignal.timeout(TIMEOUT_MS[priority]);
    try {
      const { embeddings } = await embedMany({
        model: client,
        values: texts.map((text) => withinLimit(text, description.tokenLimit.maxTokens)),
        maxRetries: 0,
        abortSignal: AbortSignal.any([deadline, ...(signal ? [signal] : [])]),
      });
      return embeddings;
    } catch (error) {
      signal?.throwIfAborted();
      throw deadline.aborted ? new CallFailure('lasting', 'it took too long') : classify(error, now());
    }
  }

  async function forQuestion(texts: string[], signal?: AbortSignal): Promise<number[][]> {
    const report = await breaker.admit();
    const vectors = once(texts, 'question', signal);
    await vectors.then(() => report(), report);
    return vectors;
  }

  async function forIngest(texts: string[], signal?: AbortSignal): Promise<number[][]> {
    const waitToRetry = createRetrier(IN_THE_BACKGROUND, signal);
    for (;;) {
      try {
        return await once(texts, 'ingest', signal);
      } catch (error) {
        if (!(error instanceof CallFailure)) throw error;
        await waitToRetry(error);
      }
    }
  }

  return {
    ...description,
    async embed(texts, priority, signal) {
      try {
        return await (priority === 'question' ? forQuestion : forIngest)(texts, signal);
      } catch (error) {
        signal?.throwIfAborted();
        throw error instanceof CallFailure ? modelFailed(endpoint, model.name, error) : error;
      }
    },
  };
}

/** Chunks always fit, but a long question in a three-byte script may not. */
function withinLimit(text: string, maxBytes: number): string {
  return text.slice(0, new TextEncoder().encodeInto(text, new Uint8Array(maxBytes)).read);
}
