import envPaths from 'env-paths';
import { z } from 'zod';
import { languageTag } from '../../language/index.ts';
import {
  emailAddress,
  isOn,
  localPath,
  longSecret,
  oneOf,
  siteOrigin,
  smtpAddress,
  strictness,
  timeZone,
  webAddress,
  webhookSecret,
  wholeNumber,
} from './kinds.ts';
import { MODEL_SETTINGS } from './model-settings.ts';

export const SETTINGS = z.object({
  PORT: wholeNumber(0, 65535).default(3000),
  HOST: z.string().default('127.0.0.1'),
  PUBLIC_URL: webAddress.optional(),
  SECRET_KEY: longSecret.optional(),
  DATA_DIR: localPath.prefault('data'),
  DATABASE_URL: z
    .string()
    .regex(/^postgres(ql)?:\/\//, 'must look like postgres://user:password@host:5432/database')
    .optional(),
  DATABASE_POOL_SIZE: wholeNumber(2, 1000).default(10),
  BACKUP_DIR: localPath.optional(),
  BACKUPS_KEPT: wholeNumber(0, 3650).default(7),
  MODEL_CACHE_DIR: localPath.prefault(envPaths('footnote', { suffix: '' }).cache),
  HF_ENDPOINT: webAddress.default('https://huggingface.co'),
  KNOWLEDGE_BASE_DIR: localPath.optional(),
  ADMIN_TOKEN: z
    .string()
    .regex(/^[!-~]+$/, 'must be printable ASCII with no spaces')
    .optional(),
  ...MODEL_SETTINGS.shape,
  OCR_LANGUAGES: z
    .string()
    .regex(/^\w+(?:[\s,+]+\w+)*$/, 'must be off, or language codes such as eng,deu')
    .transform((codes) => (codes.toLowerCase() === 'off' ? [] : [...new Set(codes.split(/[\s,+]+/))]))
    .default(['eng']),
  TOP_K: wholeNumber(1, 50).optional(),
  CONTEXT_TOKENS: wholeNumber(200, 2_000_000).default(7000),
  SIMILARITY_THRESHOLD: z
    .string()
    .refine((value) => value === 'auto' || Math.abs(Number(value)) <= 1, 'must be auto or a number from -1 to 1')
    .transform((value) => (value === 'auto' ? undefined : Number(value)))
    .optional(),
  STRICTNESS: strictness.default('balanced'),
  CAREFUL_MODE: isOn.default(false),
  COMPANY_NAME: z.string().default('TechGadgets'),
  FALLBACK_MESSAGE: z
    .string()
    .transform((text) => text.replace(/\r\n?/g, '\n'))
    .default("I don't have that information. For further help, contact support@techgadgets.com."),
  LANGUAGES: z
    .string()
    .transform((tags) => tags.split(/[\s,]+/).filter(Boolean))
    .refine((tags) => tags.every(languageTag), 'must be language tags with commas, such as de,es,pt-BR')
    .transform((tags) => tags.map((tag) => languageTag(tag)!))
    .default([]),
  TIME_ZONE: timeZone.default('UTC'),
  MASK_CONTACTS: isOn.default(false),
  RETENTION_DAYS: wholeNumber(1, 36_500).optional(),
  REMEMBER_CUSTOMERS: isOn.default(false),
  CUSTOMER_TOKEN_SECRET: longSecret.optional(),
  HISTORY_TOKENS: wholeNumber(0, 1_000_000).default(2000),
  WIDGET_ORIGINS: z
    .string()
    .transform((sites) => sites.split(/[\s,]+/).filter(Boolean))
    .pipe(z.array(siteOrigin))
    .default([]),
  AGENTS_FILE: localPath.optional(),
  SMTP_URL: smtpAddress.optional(),
  MAIL_FROM: emailAddress.optional(),
  TICKET_EMAIL: emailAddress.optional(),
  WEBHOOK_URL: z.url({ protocol: /^https?$/, error: 'must start with http:// or https://' }).optional(),
  WEBHOOK_SECRET: webhookSecret.optional(),
  RATE_LIMIT_PER_MINUTE: wholeNumber(0, 1_000_000_000).default(30),
  MAX_OPEN_QUESTIONS: wholeNumber(1, 1_000_000).default(256),
  ANSWER_CACHE_HOURS: wholeNumber(0, 8760).default(24),
  TRUST_PROXY: z
    .union([wholeNumber(0, 10), isOn.transform(Number)], { error: 'must be on, off or the number of proxies' })
    .default(0),
  RUN_JOBS: isOn.default(true),
  ALLOWED_PRIVATE_HOSTS: z
    .string()
    .transform((hosts) => hosts.toLowerCase().split(/[\s,]+/))
    .default([]),
  OWN_MODEL_SERVERS: isOn.default(true),
  RENDER_PAGES: isOn.default(true),
  CHROME_PATH: localPath.optional(),
  OTEL_EXPORTER_OTLP_ENDPOINT: webAddress.optional(),
  LOG_LEVEL: oneOf('debug', 'info', 'warn', 'error', 'silent').default('info'),
});

export type Config = z.infer<typeof SETTINGS>;
export type Strictness = Config['STRICTNESS'];

export const defaultConfig = (): Config => SETTINGS.parse({});

export const SETTING_NAMES = Object.keys(SETTINGS.shape);

/** These may differ between the processes of one install, and have no bearing on an answer. */
export const PROCESS_SETTINGS: ReadonlySet<string> = new Set<keyof Config>([
  'PORT',
  'HOST',
  'DATA_DIR',
  'DATABASE_URL',
  'DATABASE_POOL_SIZE',
  'BACKUP_DIR',
  'BACKUPS_KEPT',
  'MODEL_CACHE_DIR',
  'MODEL_THREADS',
  'HF_ENDPOINT',
  'KNOWLEDGE_BASE_DIR',
  'AGENTS_FILE',
  'ADMIN_TOKEN',
  'SECRET_KEY',
  'PUBLIC_URL',
  'RATE_LIMIT_PER_MINUTE',
  'MAX_OPEN_QUESTIONS',
  'TRUST_PROXY',
  'RUN_JOBS',
  'RENDER_PAGES',
  'CHROME_PATH',
  'OTEL_EXPORTER_OTLP_ENDPOINT',
  'LOG_LEVEL',
]);
