import { unescape } from 'node:querystring';
import { isDeepStrictEqual } from 'node:util';
import { getSetting, mergeSetting } from '../../../db/queries/settings.ts';
import { FootnoteError } from '../../common/index.ts';
import type { Config } from '../config/config.ts';
import type { PlatformContext } from '../context.ts';
import {
  DEFAULT_COLOUR,
  DEFAULT_GREETING,
  type SecretName,
  secretName,
  type Settings,
  type SettingsChanges,
  type ShownSettings,
} from './fields.ts';
import { tidyLanguages, tidyTranslations, withPlainLineEnds } from './languages.ts';

const SETTINGS_KEY = 'console';
const SECRETS_KEY = 'consoleSecrets';

function defaults(config: Config): Settings {
  return {
    companyName: config.COMPANY_NAME,
    colour: DEFAULT_COLOUR,
    greeting: DEFAULT_GREETING,
    suggestedQuestions: [],
    fallbackMessage: config.FALLBACK_MESSAGE,
    languages: config.LANGUAGES,
    translations: {},
    strictness: config.STRICTNESS,
    timeZone: config.TIME_ZONE,
    maskContacts: config.MASK_CONTACTS,
    retentionDays: config.RETENTION_DAYS,
    rememberCustomers: config.REMEMBER_CUSTOMERS,
    widgetOrigins: config.WIDGET_ORIGINS,
    ticketEmail: config.TICKET_EMAIL,
    mailFrom: config.MAIL_FROM,
    webhookUrl: config.WEBHOOK_URL,
    publicUrl: config.PUBLIC_URL,
    dailyBudgetUsd: config.DAILY_BUDGET_USD,
    skippedSteps: [],
  };
}

const secretsInEnvironment = (config: Config): Partial<Record<SecretName, string>> => ({
  smtpUrl: config.SMTP_URL,
  webhookSecret: config.WEBHOOK_SECRET,
  customerTokenSecret: config.CUSTOMER_TOKEN_SECRET,
});

/** What staff have set, over the environment. Read each time, since another process may have changed it. */
export async function loadSettings({ config, db }: Pick<PlatformContext, 'config' | 'db'>): Promise<Settings> {
  return { ...defaults(config), ...((await getSetting(db, SETTINGS_KEY)) as Partial<Settings> | undefined) };
}

async function sealedSecrets({ db }: PlatformContext): Promise<Partial<Record<SecretName, string>>> {
  return (await getSetting(db, SECRETS_KEY)) ?? {};
}

export async function loadSecret(app: PlatformContext, name: SecretName): Promise<string | undefined> {
  const sealed = (await sealedSecrets(app))[name];
  return sealed ? app.vault.open(sealed) : secretsInEnvironment(app.config)[name];
}

async function mailServerOf(app: PlatformContext): Promise<ShownSettings['mailServer']> {
  // One that was encrypted with another key is shown as not set, so that it can be entered again.
  const url = URL.parse((await loadSecret(app, 'smtpUrl').catch(() => undefined)) ?? '');
  if (!url) return undefined;
  const usualPort = url.protocol === 'smtps:' ? 465 : 587;
  return { host: url.hostname, port: Number(url.port) || usualPort, user: unescape(url.username) };
}

export async function showSettings(app: PlatformContext): Promise<ShownSettings> {
  const set = { ...secretsInEnvironment(app.config), ...(await sealedSecrets(app)) };
  const secrets = secretName.options.filter((name) => set[name]);
  return { ...(await loadSettings(app)), secrets, mailServer: await mailServerOf(app) };
}

async function assertUnchanged(app: PlatformContext, expected: Record<string, unknown>): Promise<void> {
  const now = new Map(Object.entries(await showSettings(app)));
  const changed = Object.keys(expected).filter((name) => !isDeepStrictEqual(now.get(name) ?? null, expected[name]));
  if (changed.length === 0) return;
  throw new FootnoteError('conflict', `Someone else has changed ${changed.join(', ')}. Read the settings again.`);
}

export async function changeSettings(
  app: PlatformContext,
  { reset = [], expected, ...given }: SettingsChanges,
): Promise<void> {
  const tidied: Partial<SettingsChanges> = {
    ...given,
    fallbackMessage: withPlainLineEnds(given.fallbackMessage),
    languages: given.languages && tidyLanguages(given.languages),
    translations: given.translations && tidyTranslations(given.translations),
    publicUrl: given.publicUrl && new URL(given.publicUrl).origin,
    widgetOrigins: given.widgetOrigins?.map((site) => site.toLowerCase().replace(/\/$/, '')),
  };
  const changes = [...reset.map((name) => [name, null] as const), ...Object.entries(tidied)].filter(
    ([, value]) => value !== undefined,
  );
  const isSecret = ([name]: (typeof changes)[number]): boolean => secretName.safeParse(name).success;
  const sealed = changes.filter(isSecret).map(([name, value]) => [name, value && app.vault.seal(String(value))]);
  await app.db.transaction(async (tx) => {
    // Changing nothing locks the row, so that of two admins who save at once the second sees the first.
    await mergeSetting(tx, SETTINGS_KEY, {});
    if (expected) await assertUnchanged({ ...app, db: tx }, expected);
    await mergeSetting(tx, SETTINGS_KEY, Object.fromEntries(changes.filter((change) => !isSecret(change))));
    await mergeSetting(tx, SECRETS_KEY, Object.fromEntries(sealed));
  });
}
