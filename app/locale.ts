import { headers } from 'next/headers';
import { cache } from 'react';
import type { Company } from '@/components/chat/chat-api.ts';
import { chooseLocale, type Locale } from '@/components/chat/phrases/choose.ts';
import { CHAT_QUERY_HEADER } from '@/lib/api/index.ts';
import { emailsCustomers } from '@/lib/helpdesk/index.ts';
import { detectLanguage, languageOf } from '@/lib/language/index.ts';
import { DEFAULT_GREETING, inLanguage, loadSettings } from '@/lib/platform/index.ts';
import { runningFootnote } from '@/lib/runtime/index.ts';
import { currentBrand } from './brand.ts';

async function listedLanguages(): Promise<string[]> {
  const { languages, translations } = await loadSettings(runningFootnote());
  return [...languages, ...Object.keys(translations)];
}

/** The chat speaks the customer's language, and every other page English. */
export const currentLocale: () => Promise<Locale> = cache(async () => {
  const given = await headers();
  const query = given.get(CHAT_QUERY_HEADER);
  if (!query) return chooseLocale([]);
  // With the database away, the error page must still render.
  const listed = await listedLanguages().catch(() => []);
  return chooseLocale(new URLSearchParams(query).getAll('language'), given.get('accept-language') ?? '', listed);
});

/** The company as this customer meets it. */
export async function currentCompany(): Promise<Company> {
  const app = runningFootnote();
  const { tag, phrases, language } = await currentLocale();
  const settings = await loadSettings(app);
  const { greeting } = inLanguage(settings, language);
  const known = { dictionary: app.dictionary };
  const fallback = { text: settings.fallbackMessage, language: await detectLanguage(settings.fallbackMessage, known) };
  // A greeting that staff did not translate is likeliest to be in the language of their fallback.
  const likeliest = greeting === settings.greeting ? fallback.language : language;
  const isDefault = greeting === DEFAULT_GREETING;
  return {
    ...(await currentBrand()),
    greeting: isDefault ? phrases.greeting : greeting,
    greetingLanguage: isDefault ? tag : await languageOf(greeting, [likeliest], known),
    fallback,
    sendsEmail: await emailsCustomers(app),
  };
}
