import { fold } from './terms.ts';

export const UNSPACED = String.raw`\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Hangul}\p{sc=Thai}ー`;
const SPACED_LETTER = String.raw`(?![${UNSPACED}])[\p{L}\p{M}]`;
export const [WORD_START, WORD_END] = [`(?<!${SPACED_LETTER})`, `(?!${SPACED_LETTER})`];

/** Folds as `fold` does, but keeps ASCII capitals, which mark names in a text and classes in a pattern. */
export const unaccented = (text: string): string => text.replace(/\P{ASCII}+/gu, fold).replaceAll('’', "'");

/** A pattern is written in the language's own spelling, and matches text that is `unaccented`. */
export const compile = (pattern: string, flags = ''): RegExp => new RegExp(unaccented(pattern), `iu${flags}`);

/** In a script without spaces, any place is a word's edge. */
export const wholeWords = (pattern: string): string => `${WORD_START}(?:${pattern})${WORD_END}`;

/** A pattern for any of these very words, longest first. With none, it matches nothing. */
export function oneOf(words: Iterable<string>): string {
  const sorted = [...words].sort((a, b) => b.length - a.length);
  return `(?:${sorted.map((word) => word.replace(/[.*+?^${}()|[\]\\]/g, '\\$&')).join('|') || '(?!)'})`;
}
