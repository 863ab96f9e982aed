import { resolve } from 'node:path';
import envPaths from 'env-paths';
import { IANAZone } from 'luxon';
import { z } from 'zod';
import { FootnoteError } from '../errors.ts';
import { READER } from '../models/local/catalog.ts';

const wholeNumber = (min: number, max: number) => {
  const error = `must be a whole number from ${min} to ${max}`;
  return z.coerce.number({ error }).int({ error }).min(min, { error }).max(max, { error });
};
const oneOf = <const Values extends [string, ...string[]]>(...values: Values) =>
  z.enum(values, { error: `must be one of ${values.join(', ')}` });
const folder = z.string().transform((path) => resolve(path));
const webAddress = z
  .url({ protocol: /^https?$/, error: 'must be an address that starts with http:// or https://' })
  .transform((url) => url.replace(/\/+$/, ''));
const isOn = z.stringbool({ error: 'must be on or off' });

const SETTINGS = z.object({
  PORT: wholeNumber(0, 65535).default(3000),
  HOST: z.string().default('127.0.0.1'),
  DATA_DIR: folder.prefault('data'),
  DATABASE_URL: z
    .string()
    .regex(/^postgres(ql)?:\/\//, 'must look like postgres://user:password@host:5432/database')
    .optional(),
  MODEL_CACHE_DIR: folder.prefault(envPaths('footnote', { suffix: '' }).cache),
  HF_ENDPOINT: webAddress.default('https://huggingface.co'),
  KNOWLEDGE_BASE_DIR: folder.optional(),
  ADMIN_TOKEN: z
    .string()
    .regex(/^[!-~]+$/, 'must be printable ASCII with no spaces')
    .optional(),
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
  TOP_K: wholeNumber(1, 50).default(5),
  SIMILARITY_THRESHOLD: z
    .string()
    .refine((value) => value === 'auto' || Math.abs(Number(value)) <= 1, 'must be auto or a number from -1 to 1')
    .transform((value) => (value === 'auto' ? undefined : Number(value)))
    .optional(),
  STRICTNESS: oneOf('lenient', 'balanced', 'strict').default('balanced'),
  CAREFUL_MODE: isOn.default(false),
  COMPANY_NAME: z.string().default('TechGadgets'),
  FALLBACK_MESSAGE: z
    .string()
    .transform((text) => text.replace(/\r\n?/g, '\n'))
    .default("I don't have that information. For further help, contact support@techgadgets.com."),
  TIME_ZONE: z
    .string()
    .refine((zone) => IANAZone.isValidZone(zone), 'must be a time zone such as America/New_York')
    .default('UTC'),
  RATE_LIMIT_PER_MINUTE: wholeNumber(0, 1_000_000_000).default(30),
  TRUST_PROXY: z
    .union([wholeNumber(0, 10), isOn.transform(Number)], { error: 'must be on, off or the number of proxies' })
    .default(0),
  RUN_JOBS: isOn.default(true),
  ALLOWED_PRIVATE_HOSTS: z
    .string()
    .transform((hosts) => hosts.toLowerCase().split(/[\s,]+/))
    .default([]),
  LOG_LEVEL: oneOf('debug', 'info', 'warn', 'error', 'silent').default('info'),
});

export type Config = z.infer<typeof SETTINGS>;
export type Strictness = Config['STRICTNESS'];

export const SETTING_NAMES = Object.keys(SETTINGS.shape);

/** Names every wrong setting at once. An empty value counts as unset. */
export function parseConfig(environment: Record<string, string | undefined>): Config {
  const given = Object.entries(environment)
    .filter(([, value]) => value?.trim())
    .map(([name, value]) => [name, name.endsWith('_PREFIX') ? value : value?.trim()]);
  const { data: config, error } = SETTINGS.safeParse(Object.fromEntries(given));
  const problems = config
    ? unmetNeeds(config)
    : error.issues.map((issue) => `${String(issue.path[0])} ${issue.message}`);
  if (config && problems.length === 0) return config;
  const list = [...new Set(problems)].map((problem) => `  - ${problem}`).join('\n');
  throw new FootnoteError('setup', `Correct these settings in the environment or in .env:\n${list}`);
}

export function canReachOpenAi(config: Config): boolean {
  return Boolean(config.OPENAI_API_KEY ?? config.OPENAI_BASE_URL);
}

function unmetNeeds(config: Config): string[] {
  const withoutKey = (['CHAT_MODEL', 'EMBEDDING_MODEL', 'VISION_MODEL'] as const)
    .filter((name) => config[name]?.includes('openai:') && !canReachOpenAi(config))
    .map((name) => `${name} names an OpenAI model, so OPENAI_API_KEY or OPENAI_BASE_URL must be set`);
  const hasChatModel = config.CHAT_MODEL ? !config.CHAT_MODEL.startsWith('quote') : config.OPENAI_API_KEY;
  return [
    ...withoutKey,
    ...(config.ENRICH_CHUNKS && !hasChatModel
      ? ['ENRICH_CHUNKS needs a chat model, so set OPENAI_API_KEY or CHAT_MODEL']
      : []),
    ...(!config.RUN_JOBS && !config.DATABASE_URL
      ? ['RUN_JOBS=off needs DATABASE_URL, so that a worker can run the jobs']
      : []),
  ];
}
