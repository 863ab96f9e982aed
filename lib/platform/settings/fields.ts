import { z } from 'zod';
import {
  emailAddress,
  label,
  longSecret,
  oneOf,
  siteOrigin,
  smtpAddress,
  strictness,
  timeZone,
  webhookSecret,
} from '../config/kinds.ts';
import { languageFields, wordingSchema } from './languages.ts';

export const DEFAULT_COLOUR = '#0f6b5c';
/** While it stands, the chat greets in the customer's language. */
export const DEFAULT_GREETING = 'How can we help?';

/** The first steps that an install works without. */
export const OPTIONAL_STEPS = ['connectModel', 'setUpMail', 'addWidget', 'inviteTeam'] as const;

/** What staff set in the console. */
export const settingsSchema = z.object({
  companyName: label(100),
  colour: z.string().regex(/^#[\da-f]{6}$/i, 'must be a colour such as #0f6b5c'),
  ...wordingSchema.shape,
  ...languageFields,
  strictness,
  timeZone,
  maskContacts: z.boolean(),
  retentionDays: z
    .int('must be a whole number of days')
    .min(1, 'must be at least 1')
    .max(36_500, 'must be at most 36,500')
    .optional(),
  rememberCustomers: z.boolean(),
  widgetOrigins: z.array(siteOrigin).max(50, 'may hold at most 50 sites'),
  ticketEmail: emailAddress.optional(),
  mailFrom: emailAddress.optional(),
  webhookUrl: z
    .url({ protocol: /^https?$/, error: 'must be an address that starts with http:// or https://' })
    .max(2000)
    .optional(),
  publicUrl: z
    .string()
    .max(300)
    .regex(/^https?:\/\/[^\s/?#@*"'<>\\]+\/?$/i, {
      error: 'must be an address with no path, such as https://help.example.com',
      abort: true,
    })
    .refine((url) => URL.canParse(url), 'must be an address such as https://help.example.com')
    .optional(),
  dailyBudgetUsd: z
    .number('must be a number of dollars')
    .min(0, 'must not be negative')
    .max(1_000_000, 'must be at most 1,000,000')
    .optional(),
  skippedSteps: z.array(z.enum(OPTIONAL_STEPS)).max(OPTIONAL_STEPS.length),
});

/** These are stored encrypted, and never given back. */
const secretsSchema = z.object({
  smtpUrl: smtpAddress,
  webhookSecret,
  customerTokenSecret: longSecret,
});

export const secretName = oneOf('smtpUrl', 'webhookSecret', 'customerTokenSecret');

export type Settings = z.infer<typeof settingsSchema>;
export type SecretName = z.infer<typeof secretName>;

/** For staff: the settings, and of the secrets only what is not secret. */
export const shownSchema = settingsSchema.extend({
  fallbackMessage: z.string(),
  companyName: z.string(),
  publicUrl: z.string().optional(),
  secrets: z.array(secretName).describe('The secrets that are set.'),
  mailServer: z.object({ host: z.string(), port: z.int(), user: z.string() }).optional(),
});

export type ShownSettings = z.infer<typeof shownSchema>;

/** `reset` names the settings that go back to their defaults. */
export const changesSchema = z.strictObject({
  ...settingsSchema.partial().shape,
  ...secretsSchema.partial().shape,
  reset: z.array(z.enum([...settingsSchema.keyof().options, ...secretName.options])).optional(),
  expected: z
    .record(z.string(), z.unknown())
    .optional()
    .describe(
      'Settings as you last read them, with null for one that was not set. If one differs now, nothing is changed and the status is 409.',
    ),
});

export type SettingsChanges = z.infer<typeof changesSchema>;
