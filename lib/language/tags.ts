const NAMES = new Intl.DisplayNames('en', { type: 'language', fallback: 'none' });

/** "pt-BR" gives "pt". */
export const baseLanguage = (tag: string): string => tag.split('-')[0]!.toLowerCase();

/** A BCP 47 tag in its usual spelling, without extensions. Undefined for anything else. */
export function languageTag(given: string | undefined): string | undefined {
  try {
    const { baseName, language } = new Intl.Locale(given?.trim().replaceAll('_', '-') ?? '');
    // The grammar also allows "spanish", which is no tag, and codes such as `und` that name no language.
    return /^(?!und|zxx|mul)[a-z]{2,3}$/.test(language) && NAMES.of(language) ? baseName : undefined;
  } catch {
    return undefined;
  }
}

/** What is not known to be another language is treated as English. */
export const isEnglishTag = (tag: string | null | undefined): boolean => !tag || baseLanguage(tag) === 'en';

export const isSameLanguage = (one: string | null | undefined, other: string | null | undefined): boolean =>
  baseLanguage(one ?? 'en') === baseLanguage(other ?? 'en');
