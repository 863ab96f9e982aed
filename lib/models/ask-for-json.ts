import type { z } from 'zod';
import type { ChatModel, ChatRequest } from './types.ts';

/**
 * Returns null when the reply is not the JSON asked for. It is requested in the prompt alone, since
 * many compatible servers refuse `response_format`.
 */
export async function askForJson<Shape>(
  model: ChatModel,
  request: ChatRequest,
  schema: z.ZodType<Shape>,
): Promise<Shape | null> {
  let reply = '';
  for await (const part of model.stream(request)) if (part.type === 'text') reply += part.text;
  try {
    return schema.parse(JSON.parse(reply.slice(reply.indexOf('{'), reply.lastIndexOf('}') + 1)));
  } catch {
    return null;
  }
}
