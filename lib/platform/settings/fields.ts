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

/** What staff set in the console. */
export const settingsSchema = z.object({
  companyName: label(100),
  colour: z.string().regex(/^#[\da-f]{6}$/i, 'must be a colour such as #0f6b5c'),
  ...wordingSchema.shape,
  ...languageFields,
  strictness,
  timeZone,
  maskContacts: z.boolean(),
  retentionDays: z.int('must be a whole number of days').min(1).max(36_500).optional(),
  rememberCustomers: z.boolean(),
  widgetOrigins: z.array(siteOrigin).max(50, 'may hold at most 50 sites'),
  ticketEmail: emailAddress.optional(),
  mailFrom: emailAddress.optional(),
  webhookUrl: z
    .url({ protocol: /^https?$/, error: 'must be an address that starts with http:// or https://' })
    .max(2000)
    .optional(),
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

/** `reset` names the settings that go back to their defaults. */
export const changesSchema = z.strictObject({
  ...settingsSchema.partial().shape,
  ...secretsSchema.partial().shape,
  reset: z.array(z.enum([...settingsSchema.keyof().options, ...secretName.options])).optional(),
});

export type SettingsChanges = z.infer<typeof changesSchema>;
