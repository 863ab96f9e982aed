/** Fills in a phrase's `{names}`. */
export const fill = (phrase: string, values: Record<string, string | number> = {}): string =>
  phrase.replace(/\{(\w+)\}/g, (whole, name: string) => String(values[name] ?? whole));

const RIGHT_TO_LEFT_SCRIPTS = ['Arab', 'Hebr', 'Thaa'];
const RIGHT_TO_LEFT_LETTER = /[\p{sc=Arabic}\p{sc=Hebrew}\p{sc=Thaana}]/u;

export function directionOf(language: string): 'ltr' | 'rtl' {
  try {
    return RIGHT_TO_LEFT_SCRIPTS.includes(new Intl.Locale(language).maximize().script ?? '') ? 'rtl' : 'ltr';
  } catch {
    return 'ltr';
  }
}

/** Attributes for an element that holds `text`. `auto` alone would misplace Arabic that opens with a product's name. */
export function writtenIn(language: string | null | undefined, text: string): { lang?: string; dir: 'rtl' | 'auto' } {
  const isRightToLeft = language && RIGHT_TO_LEFT_LETTER.test(text) && directionOf(language) === 'rtl';
  return { lang: language ?? undefined, dir: isRightToLeft ? 'rtl' : 'auto' };
}
