import type { OpenAIProvider } from '@ai-sdk/openai';
import { APICallError } from 'ai';
import { PROMPTS_FOLDER } from '../../config/paths.ts';
import { loadPrompts } from '../prompts.ts';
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
    const { json, tools } = request;
    const native = json?.schema.type === 'object' && !parameters.refusesJson;
    const instructions =
      json && !(native && json.strict)
        ? (await loadPrompts(PROMPTS_FOLDER)).render('json-reply', {
            instructions: request.instructions,
            schema: JSON.stringify(json.schema),
          })
        : request.instructions;
    let wrote = false;
    try {
      const { stream } = await provider.chat(modelId).doStream({
        prompt: [
          { role: 'system', content: instructions },
          {
            role: 'user',
            content: [
              image
                ? { type: 'file', data: { type: 'data', data: image.bytes }, mediaType: image.mediaType }
                : { type: 'text', text: request.prompt },
            ],
          },
        ],
        tools: tools?.map((tool) => ({ type: 'function', ...tool })),
        responseFormat: native ? { type: 'json', schema: json.schema } : undefined,
        maxOutputTokens: usesOldField ? maxOutputTokens : undefined,
        temperature: parameters.temperature ? TEMPERATURE : undefined,
        providerOptions: {
          openai: {
            maxCompletionTokens: usesOldField ? undefined : maxOutputTokens,
            reasoningEffort: parameters.effort,
            strictJsonSchema: json?.strict,
          },
        },
        abortSignal: AbortSignal.any(signals),
      });
      for await (const part of stream) {
        if (part.type === 'error') throw part.error;
        if (part.type === 'text-delta') {
          wrote ||= part.delta.trim() !== '';
          yield { type: 'text', text: part.delta };
        }
        if (part.type === 'tool-call') {
          wrote = true;
          yield { type: 'tool-call', name: part.toolName, input: parseInput(part.input) };
        }
        if (part.type === 'finish') {
          request.onUsage?.({ input: part.usage.inputTokens.total ?? 0, output: part.usage.outputTokens.total ?? 0 });
          if (['stop', 'tool-calls'].includes(part.finishReason.unified)) return;
          if (!wrote) throw new SilentModelError('it wrote nothing');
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

function parseInput(input: string): unknown {
  try {
    return JSON.parse(input.trim() || '{}');
  } catch {
    return input;
  }
}
