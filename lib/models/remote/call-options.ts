import type { ProviderName } from '../../platform/index.ts';
import type { Prompts } from '../prompts.ts';
import type { ChatRequest } from '../types.ts';
import type { ChatClient } from './clients.ts';
import { type Parameters as Accepted, sendsSchema } from './parameters.ts';

export type CallOptions = Parameters<ChatClient['doStream']>[0];

const TEMPERATURE = 0.2;

/** A request in the AI SDK's terms, with only what the server accepts. */
export function callOptions(
  provider: ProviderName,
  request: ChatRequest,
  accepted: Accepted,
  limit: number,
  prompts: Prompts,
): CallOptions {
  const { image, json, tools = [] } = request;
  const { limitField, effort } = accepted;
  const native = sendsSchema(accepted, json);
  // Servers that people run themselves may ignore a schema, or enforce it without showing it to the model.
  const enforced = native && json.strict && provider !== 'ollama' && provider !== 'compatible';
  const instructions =
    json && !enforced
      ? prompts.render('json-reply', {
          instructions: request.instructions,
          schema: JSON.stringify(json.schema),
        })
      : request.instructions;
  const input = image
    ? ({ type: 'file', data: { type: 'data', data: image.bytes }, mediaType: image.mediaType } as const)
    : ({ type: 'text', text: request.prompt } as const);
  const usesNewLimit = limitField === 'max_completion_tokens';
  const openai = {
    maxCompletionTokens: usesNewLimit ? limit : undefined,
    reasoningEffort: effort,
    strictJsonSchema: json?.strict,
  };
  return {
    prompt: [
      { role: 'system', content: instructions },
      { role: 'user', content: [input] },
    ],
    tools: tools.map(({ name, description, inputSchema }) => ({ type: 'function', name, description, inputSchema })),
    responseFormat: native ? { type: 'json', schema: json.schema } : undefined,
    maxOutputTokens: usesNewLimit ? undefined : limit,
    temperature: accepted.temperature ? TEMPERATURE : undefined,
    ...(limitField === 'standard' ? { reasoning: effort } : { providerOptions: { openai } }),
  };
}
