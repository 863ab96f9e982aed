import type { SecretName, Settings } from '@/lib/platform/index.ts';

/** Those whose code name, taken apart, is not what the console calls them. */
const SPOKEN: Partial<Record<keyof Settings | SecretName, string>> = {
  maskContacts: 'masking of emails and phone numbers',
  retentionDays: 'days to keep a conversation',
  rememberCustomers: 'remembering customers',
  widgetOrigins: 'allowed sites',
  ticketEmail: 'address for tickets',
  mailFrom: 'address to send from',
  smtpUrl: 'mail server',
  webhookUrl: 'webhook address',
  publicUrl: 'public address',
  dailyBudgetUsd: 'daily budget',
  customerTokenSecret: 'secret for signed-in customers',
};

/** The log keeps the API's names for the settings that were changed, as in "companyName, widgetOrigins". */
export const spokenSettings = (names: string): string =>
  names.replace(/\w+/g, (name) => SPOKEN[name as keyof Settings] ?? name.replace(/[A-Z]/g, ' $&').toLowerCase());
