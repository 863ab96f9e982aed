export const RIGHT_TO_LEFT = /[\u0590-\u065F\u066E-\u06EF\u06FA-\u08FF]/u;
/** Scripts written with no spaces between words, and their punctuation. */
export const UNSPACED = /[\p{sc=Han}\u3001-\u30FF\uFF01-\uFF9F]/u;
export const ENDS_SENTENCE = /[.!?:。！？：؟]["'”’)）」]?[⁰¹²³⁴-⁹]*$/u;
export const STARTS_LOWER = /^\p{Ll}/u;

/** Ligatures, Arabic and Hebrew presentation forms, and the radicals that fonts share with common characters. */
const PRESENTATION_FORMS = /[\u2E80-\u2FDF\uF900-\uFDFF\uFE10-\uFE19\uFE30-\uFE48\uFE70-\uFEFC]/gu;
const INVISIBLE = /[\u200B\u200E\u200F\u202A-\u202E\u2066-\u2069\uFEFF]/gu;
/** Word processors keep the Symbol and Wingdings fonts in the private use area. */
const SYMBOLS: Record<string, string> = { '\uF0B7': '•', '\uF0A7': '•', '\uF0D8': '•', '\uF076': '•', '\uF020': ' ' };
const DINGBATS: Record<number, string> = { 0x20: ' ', 0xfb: '✗', 0xfc: '✓', 0xfd: '☒', 0xfe: '☑', 0xa8: '☐' };

/** What a person would type for a glyph. */
export function plainCharacters(unicode: string, dingbat: boolean): string {
  const code = unicode.charCodeAt(0);
  if (dingbat && (code <= 0xff || code >> 8 === 0xf0)) return DINGBATS[code & 0xff] ?? '•';
  if (unicode.length === 1 && code >= 0x20 && code < 0x7f) return unicode;
  if (/^[\p{Zs}\t\r\n]+$/u.test(unicode)) return ' ';
  return (
    SYMBOLS[unicode] ??
    unicode.replace(INVISIBLE, '').replace(PRESENTATION_FORMS, (form) => form.normalize('NFKC').trim())
  );
}

export function isRightToLeft(text: string): boolean {
  if (!RIGHT_TO_LEFT.test(text)) return false;
  const letters = text.match(/\p{L}/gu) ?? [];
  return letters.filter((letter) => RIGHT_TO_LEFT.test(letter)).length * 2 >= letters.length;
}

/** Fonts with no map to Unicode give control and private characters in place of letters. */
export function isUnreadable(text: string): boolean {
  return (text.match(/[\p{Cc}\p{Co}\uFFFD]/gu)?.length ?? 0) > 0.3 * text.length;
}

/** A price, a quantity or a date, as opposed to a name. */
export function isValue(text: string): boolean {
  return /\d/.test(text) && (text.match(/\p{L}/gu)?.length ?? 0) <= 4;
}
