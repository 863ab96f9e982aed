import type { OpenAIProvider } from '@ai-sdk/openai';
import { APICallError, streamText } from 'ai';
import type { ChatModel, ChatPart, ChatRequest } from '../types.ts';
import { afterRefusal, afterSilence, initialParameters, type Parameters } from './parameters.ts';
import { providerFailure } from './provider.ts';

const MAX_OUTPUT_TOKENS = 500;
const TEMPERATURE = 0.2;
const TIMEOUT_MS = { text: 60_000, image: 180_000 };

class SilentModelError extends Error {}

/** Uses Chat Completions, which every compatible server has and which OpenAI does not store by default. */
export function createOpenAiChat(provider: OpenAIProvider, modelId: string): ChatModel {
  const name = `openai:${modelId}`;
  let accepted = initialParameters(modelId);

  async function* attempt(request: ChatRequest, parameters: Parameters): AsyncGenerator<ChatPart> {
    const { image, maxOutputTokens = MAX_OUTPUT_TOKENS } = request;
    const finished = new AbortController();
    const signals = [
      finished.signal,
      AbortSignal.timeout(TIMEOUT_MS[image ? 'image' : 'text']),
      ...(request.signal ? [request.signal] : []),
    ];
    const usesOldField = parameters.limitField === 'max_tokens';
    const { stream } = streamText({
      model: provider.chat(modelId),
      instructions: request.instructions,
      prompt: image
        ? [{ role: 'user', content: [{ type: 'file', data: image.bytes, mediaType: image.mediaType }] }]
        : request.prompt,
      maxOutputTokens: usesOldField ? maxOutputTokens : undefined,
      temperature: parameters.temperature ? TEMPERATURE : undefined,
      providerOptions: {
        openai: {
          maxCompletionTokens: usesOldField ? undefined : maxOutputTokens,
          reasoningEffort: parameters.effort,
        },
      },
      maxRetries: 1,
      abortSignal: AbortSignal.any(signals),
      onError: () => {},
    });
    let wroteText = false;
    try {
      for await (const part of stream) {
        if (part.type === 'error') throw part.error;
        if (part.type === 'abort') throw new Error('it took too long');
        if (part.type === 'text-delta') {
          wroteText ||= part.text.trim() !== '';
          yield { type: 'text', text: part.text };
        }
        if (part.type === 'finish') {
          request.onUsage?.({ input: part.totalUsage.inputTokens ?? 0, output: part.totalUsage.outputTokens ?? 0 });
          if (part.finishReason === 'stop') return;
          if (!wroteText) throw new SilentModelError('it wrote nothing');
          yield { type: 'cut-off' };
        }
      }
    } finally {
      // A reader that stops early must not leave the provider writing.
      finished.abort();
    }
  }

  return {
    name,
    async *stream(request) {
      for (let parameters = accepted; ;) {
        try {
          return yield* attempt(request, parameters);
        } catch (error) {
          request.signal?.throwIfAborted();
          const next = adjusted(parameters, error);
          if (!next) throw providerFailure(name, error);
          accepted = parameters = next;
        }
      }
    },
  };
}

function adjusted(sent: Parameters, error: unknown): Parameters | null {
  if (error instanceof SilentModelError) return afterSilence(sent);
  const refused = APICallError.isInstance(error) && (error.statusCode === 400 || error.statusCode === 422);
  return refused ? afterRefusal(sent, error.responseBody ?? error.message) : null;
}
