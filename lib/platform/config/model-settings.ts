import { z } from 'zod';
import { isOn, webAddress, wholeNumber } from './kinds.ts';

export const PROVIDER_NAMES = ['openai', 'azure', 'anthropic', 'google', 'ollama', 'compatible'] as const;
export type ProviderName = (typeof PROVIDER_NAMES)[number];

/** US dollars for a million tokens. */
export interface Price {
  input: number;
  output: number;
}

const EMBEDDING_PROVIDERS = PROVIDER_NAMES.filter((name) => name !== 'anthropic');
const MODEL = `(?:${PROVIDER_NAMES.join('|')}):[^\\s,]+`;
const AMOUNT = String.raw`\d*\.?\d+`;
const PRICE = `(${MODEL})=(${AMOUNT})/(${AMOUNT})`;

const listOf = (item: string): RegExp => new RegExp(`^(?:${item})(?:\\s*,\\s*(?:${item}))*$`);

const chain = z
  .string()
  .regex(listOf(`quote|${MODEL}`), `must be quote or PROVIDER:MODEL, where PROVIDER is ${PROVIDER_NAMES.join(', ')}`);

const numberFrom = (min: number, max: number): z.ZodCoercedNumber => {
  const error = `must be a number from ${min} to ${max}`;
  return z.coerce.number({ error }).min(min, { error }).max(max, { error });
};

function parsePrices(list: string): Map<string, Price> {
  const entries = [...list.matchAll(new RegExp(PRICE, 'g'))];
  return new Map(entries.map(([, name, input, output]) => [name!, { input: Number(input), output: Number(output) }]));
}

export const MODEL_SETTINGS = z.object({
  OPENAI_API_KEY: z.string().optional(),
  OPENAI_BASE_URL: webAddress.optional(),
  AZURE_API_KEY: z.string().optional(),
  AZURE_RESOURCE_NAME: z
    .string()
    .regex(/^[a-z\d][a-z\d-]*$/i, 'must be the name alone; a whole address goes in AZURE_BASE_URL')
    .optional(),
  AZURE_BASE_URL: webAddress.optional(),
  ANTHROPIC_API_KEY: z.string().optional(),
  ANTHROPIC_BASE_URL: webAddress.optional(),
  GOOGLE_GENERATIVE_AI_API_KEY: z.string().optional(),
  GOOGLE_GENERATIVE_AI_BASE_URL: webAddress.optional(),
  OLLAMA_API_KEY: z.string().optional(),
  OLLAMA_BASE_URL: webAddress.optional(),
  COMPATIBLE_API_KEY: z.string().optional(),
  COMPATIBLE_BASE_URL: webAddress.optional(),
  CHAT_MODEL: chain.optional(),
  REWRITE_MODEL: chain.optional(),
  JUDGE_MODEL: chain.optional(),
  TRIAGE_MODEL: chain.optional(),
  VISION_MODEL: chain.optional(),
  MODEL_FIRST_TOKEN_SECONDS: numberFrom(0.01, 3600).default(30),
  MODEL_TIMEOUT_SECONDS: numberFrom(0.01, 3600).default(60),
  MODEL_PRICES: z
    .string()
    .regex(listOf(PRICE), 'must look like azure:support=0.10/0.50, in dollars for a million tokens in and out')
    .transform(parsePrices)
    .optional(),
  DAILY_BUDGET_USD: numberFrom(0, 1_000_000).optional(),
  DAILY_BUDGET_TOKENS: wholeNumber(0, 1_000_000_000_000).optional(),
  EMBEDDING_MODEL: z
    .string()
    .regex(
      new RegExp(String.raw`^(local:\w[\w.-]*/\w[\w.-]*|(${EMBEDDING_PROVIDERS.join('|')}):\S+)$`),
      `must be local:OWNER/MODEL or PROVIDER:MODEL, where PROVIDER is ${EMBEDDING_PROVIDERS.join(', ')}`,
    )
    .optional(),
  EMBEDDING_QUERY_PREFIX: z.string().optional(),
  EMBEDDING_PASSAGE_PREFIX: z.string().optional(),
  ENRICH_CHUNKS: isOn.default(false),
  MODEL_THREADS: wholeNumber(1, 256).optional(),
  READER_MODEL: z.string().optional(),
});

export type ModelConfig = z.infer<typeof MODEL_SETTINGS>;
