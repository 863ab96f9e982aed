import { z } from 'zod';
import { READER } from '../models/local/catalog.ts';
import { isOn, webAddress } from './kinds.ts';

export const MODEL_SETTINGS = z.object({
  OPENAI_API_KEY: z.string().optional(),
  OPENAI_BASE_URL: webAddress.optional(),
  CHAT_MODEL: z
    .string()
    .regex(/^(quote|openai:[^\s,]+)(\s*,\s*(quote|openai:[^\s,]+))*$/, 'must be quote or openai:MODEL')
    .optional(),
  EMBEDDING_MODEL: z
    .string()
    .regex(/^(local:\w[\w.-]*\/\w[\w.-]*|openai:\S+)$/, 'must be local:OWNER/MODEL or openai:MODEL')
    .optional(),
  EMBEDDING_QUERY_PREFIX: z.string().optional(),
  EMBEDDING_PASSAGE_PREFIX: z.string().optional(),
  VISION_MODEL: z
    .string()
    .regex(/^openai:\S+$/, 'must be openai:MODEL')
    .optional(),
  ENRICH_CHUNKS: isOn.default(false),
  READER_MODEL: z
    .string()
    .refine((name) => name.replace(/^local:/, '') === READER.repository, `must be local:${READER.repository}`)
    .optional(),
});

export type ModelConfig = z.infer<typeof MODEL_SETTINGS>;

export function canReachOpenAi(config: ModelConfig): boolean {
  return Boolean(config.OPENAI_API_KEY ?? config.OPENAI_BASE_URL);
}

/** Settings that are each valid, but cannot work together. */
export function unmetModelNeeds(config: ModelConfig): string[] {
  const withoutKey = (['CHAT_MODEL', 'EMBEDDING_MODEL', 'VISION_MODEL'] as const)
    .filter((name) => config[name]?.includes('openai:') && !canReachOpenAi(config))
    .map((name) => `${name} names an OpenAI model, so OPENAI_API_KEY or OPENAI_BASE_URL must be set`);
  const hasChatModel = config.CHAT_MODEL ? !config.CHAT_MODEL.startsWith('quote') : config.OPENAI_API_KEY;
  return [
    ...withoutKey,
    ...(config.ENRICH_CHUNKS && !hasChatModel
      ? ['ENRICH_CHUNKS needs a chat model, so set OPENAI_API_KEY or CHAT_MODEL']
      : []),
  ];
}
