const NAMES = new Intl.DisplayNames('en', { type: 'language', languageDisplay: 'standard' });

/** `pt-BR` gives "Portuguese (Brazil)". */
export function languageName(tag: string): string {
  try {
    return NAMES.of(tag) ?? tag;
  } catch {
    // It may come from the page's address.
    return tag;
  }
}

/** Options for a `Select`, in the order of their names. */
export const languageOptions = (tags: string[]): Record<string, string> =>
  Object.fromEntries(tags.map((tag) => [tag, languageName(tag)] as const).sort(([, a], [, b]) => a.localeCompare(b)));
