/** A BCP 47 tag in its usual spelling, from the likes of `en-us` and `pt_BR`. Undefined when it names no language. */
export function languageTag(given: string | undefined): string | undefined {
  try {
    const [tag = ''] = Intl.getCanonicalLocales(given?.trim().replaceAll('_', '-'));
    const language = /^(?!und|zxx|mul)[a-z]{2,3}(?=-|$)/.exec(tag)?.[0];
    return language && new Intl.DisplayNames('en', { type: 'language', fallback: 'none' }).of(language)
      ? tag
      : undefined;
  } catch {
    return undefined;
  }
}
