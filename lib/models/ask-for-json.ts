import type { z } from 'zod';
import { type FootnoteError, isFootnoteError } from '../common/index.ts';
import { shapeOf } from './json-shape.ts';
import type { ChatModel, ChatRequest, JsonSchema } from './types.ts';

async function replyOf(model: ChatModel, request: ChatRequest): Promise<string> {
  let reply = '';
  for await (const part of model.stream({ ...request, whole: true })) if (part.type === 'text') reply += part.text;
  return reply;
}

/** Returns null when the reply is not the JSON object asked for. */
export async function askForJson<Shape>(
  model: ChatModel,
  request: ChatRequest,
  schema: z.ZodType<Shape>,
): Promise<Shape | null> {
  const reply = await replyOf(model, { ...request, json: shapeOf(schema) });
  try {
    return schema.parse(JSON.parse(reply.slice(reply.indexOf('{'), reply.lastIndexOf('}') + 1)));
  } catch {
    return null;
  }
}

/** The reply as the model wrote it, for a caller that has its own JSON Schema and checks the reply itself. */
export function askForJsonText(model: ChatModel, request: ChatRequest, schema: JsonSchema): Promise<string> {
  return replyOf(model, { ...request, json: { schema, strict: false } });
}

/** The first valid reply down a chain, with the name of the model that gave it. Null when none does. */
export async function askFirstForJson<Shape>(
  models: ChatModel[],
  request: ChatRequest,
  schema: z.ZodType<Shape>,
  onFailure?: (error: FootnoteError) => void,
): Promise<{ value: Shape; model: string } | null> {
  for (const model of models) {
    try {
      const value = await askForJson(model, request, schema);
      if (value !== null) return { value, model: model.name };
    } catch (error) {
      if (!isFootnoteError(error)) throw error;
      onFailure?.(error);
    }
  }
  return null;
}
