import { z } from 'zod';
import { MAX_QUESTION_LENGTH } from '../../common/index.ts';
import { languageTag } from '../../language/index.ts';
import { label } from '../config/kinds.ts';

const MAX_LANGUAGES = 30;

const NOT_A_TAG = 'must be a language tag such as es or pt-BR';

export const languageSetting = z.string().max(35, NOT_A_TAG).refine(languageTag, NOT_A_TAG);

/** The settings that a customer reads, and that can therefore differ by language. */
export const wordingSchema = z.strictObject({
  greeting: label(200),
  /** When empty, common questions that the documents answer are offered. */
  suggestedQuestions: z.array(label(200)).max(6, 'may hold at most 6 questions'),
  fallbackMessage: label(MAX_QUESTION_LENGTH),
});

export type Wording = z.infer<typeof wordingSchema>;

const TOO_MANY = `may hold at most ${MAX_LANGUAGES} languages`;

export const languageFields = {
  languages: z.array(languageSetting).max(MAX_LANGUAGES, TOO_MANY).describe('The languages that customers write.'),
  translations: z
    .record(languageSetting, wordingSchema.partial(), {
      error: ({ code }) => (code === 'invalid_key' ? NOT_A_TAG : undefined),
    })
    .refine((all) => Object.keys(all).length <= MAX_LANGUAGES, TOO_MANY)
    .describe('By language tag, what takes the place of the settings of the same names. A change replaces all of it.'),
};

type Translations = Record<string, Partial<Wording>>;

// A carriage return cannot travel in a server-sent event.
export const withPlainLineEnds = (text?: string): string | undefined => text?.replace(/\r\n?/g, '\n');

export const tidyLanguages = (tags: string[]): string[] => [...new Set(tags.map((tag) => languageTag(tag) ?? tag))];

export function tidyTranslations(translations: Translations): Translations {
  return Object.fromEntries(
    Object.entries(translations).map(([tag, wording]) => [
      languageTag(tag) ?? tag,
      { ...wording, fallbackMessage: withPlainLineEnds(wording.fallbackMessage) },
    ]),
  );
}

/** What staff wrote for a language. `pt-BR` takes what it lacks from `pt`. */
function wordingFor(translations: Translations, tag: string | null | undefined): Partial<Wording> {
  const wanted = languageTag(tag ?? undefined);
  if (!wanted) return {};
  const tags = Object.keys(translations);
  const wider = tags.filter((other) => `${wanted}-`.startsWith(`${other}-`)).sort((a, b) => a.length - b.length);
  // A message shows its language but not its country, so `pt` must find what was written for `pt-BR`.
  const narrower = tags.filter((other) => other.startsWith(`${wanted}-`)).sort();
  const layers = [...narrower.slice(0, 1), ...wider].flatMap((other) => Object.entries(translations[other]!));
  return Object.fromEntries(layers.filter(([, value]) => value?.length));
}

/** The settings as a customer who writes this language meets them. What staff did not translate stays as it is. */
export function inLanguage<Given extends Wording & { translations: Translations }>(
  settings: Given,
  tag: string | null | undefined,
): Given {
  return { ...settings, ...wordingFor(settings.translations, tag) };
}

/** In whichever language. It says nothing about a conversation's subject. */
export function isFallback(
  { fallbackMessage, translations }: Wording & { translations: Translations },
  text: string,
): boolean {
  return text === fallbackMessage || Object.values(translations).some((wording) => wording.fallbackMessage === text);
}
