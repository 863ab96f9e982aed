/** "pt-BR" gives "pt". */
export const baseLanguage = (tag: string): string => tag.split('-')[0]!.toLowerCase();

/** A BCP 47 tag in its usual spelling, without extensions. Undefined for anything else. */
export function languageTag(given: string | undefined): string | undefined {
  try {
    const { baseName, language } = new Intl.Locale(given?.trim().replaceAll('_', '-') ?? '');
    return /^[a-z]{2,3}$/.test(language) && language !== 'und' ? baseName : undefined;
  } catch {
    return undefined;
  }
}

/** What is not known to be another language is treated as English. */
export const isEnglishTag = (tag: string | null | undefined): boolean => !tag || baseLanguage(tag) === 'en';

export const isSameLanguage = (one: string | null | undefined, other: string | null | undefined): boolean =>
  baseLanguage(one ?? 'en') === baseLanguage(other ?? 'en');
