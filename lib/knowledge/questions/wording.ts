import editDistance from 'damerau-levenshtein';
import { stemmer } from 'stemmer';
import { COUNTRIES_AND_DAYS, ORDINARY_WORDS } from '../../language/english/spelling.ts';
import { STOP_WORDS } from '../../language/english/stop-words.ts';
import {
  ASKS,
  COURTESY,
  inSingleWords,
  OFTEN_MISTYPED,
  SUBJECTLESS_STEMS,
  SUPPORT_WORDS,
  USUAL_WORD,
} from '../../language/english/support-words.ts';
import { NUMBER_WORDS } from '../../language/english/values.ts';
import { fold } from '../../language/index.ts';

/** A question as it is compared. */
export interface Wording {
  /** In lower case, without greetings and typos. */
  text: string;
  words: string[];
  /** The words that carry the subject. `place` counts in `words`, and synonyms share a `meaning`. */
  subject: { place: number; word: string; meaning: string }[];
  asks?: string;
  /** The meanings of its numbers and codes, and of its places, days and other names. */
  numbers: string[];
  names: string[];
}

export const MAX_LENGTH = 600;
const WORD = /[\p{L}\p{M}\d]+(?:\.\d+)?/gu;

export const isCountryOrDay = (word: string): boolean => COUNTRIES_AND_DAYS.has(word.replace(/(?<=day)s$/, ''));

function tidy(question: string): string {
  const plain = fold(question.slice(-MAX_LENGTH))
    .replaceAll('’', "'")
    .replace(/\b([a-z]{1,3})-(?=\d)/g, '$1')
    .replace(/\b(\d+)(?!st|nd|rd|th|fa\b)([a-z]{2,})\b/g, '$1 $2');
  return plain.replace(COURTESY, '').trim() || plain;
}

/** Only a word that English lacks is a typo, so "Iceland" is never bent into "Ireland". */
function mended(word: string, likely: string[]): string {
  if (!/^[a-z]{4,24}$/.test(word) || ORDINARY_WORDS.has(word) || likely.includes(word)) return word;
  const isSlip = (other: string): boolean =>
    other[0] === word[0] && Math.abs(other.length - word.length) <= 1 && editDistance(word, other).steps === 1;
  const inflected = likely.flatMap((other) => [
    other,
    `${other}s`,
    other.replace(/s$/, ''),
    other.replace(/e?$/, 'ing'),
  ]);
  if (inflected.includes(word)) return word;
  const half = likely.find((first) => word.startsWith(first) && inflected.includes(word.slice(first.length)));
  if (half) return `${half} ${word.slice(half.length)}`;
  return [...inflected, ...SUPPORT_WORDS, ...OFTEN_MISTYPED].find(isSlip) ?? word;
}

function meaningOf(word: string): string {
  if (/^\d+(?:st|nd|rd|th)$/.test(word)) return word.slice(0, -2);
  if (NUMBER_WORDS.includes(word)) return String(NUMBER_WORDS.indexOf(word) + 2);
  return USUAL_WORD.get(stemmer(word)) ?? stemmer(word);
}

function wordingOf(question: string, spelled: string): Wording {
  const text = inSingleWords(spelled);
  const words: string[] = text.match(WORD) ?? [];
  const subject = words
    .map((word, place) => ({ place, word, meaning: meaningOf(word) }))
    .filter(({ word }) => !STOP_WORDS.has(word) && !SUBJECTLESS_STEMS.has(stemmer(word)));
  const capitalised = (question.slice(-MAX_LENGTH).match(/(?<=[a-z] )\p{L}*\p{Lu}\p{L}+/gu) ?? []).map(fold);
  const isName = (word: string): boolean => capitalised.includes(word) || isCountryOrDay(word);
  return {
    text,
    words,
    subject,
    asks: ASKS.find(([, pattern]) => pattern.test(text))?.[0],
    numbers: subject.map(({ meaning }) => meaning).filter((meaning) => /\d/.test(meaning)),
    names: subject.filter(({ word }) => isName(word)).map(({ meaning }) => meaning),
  };
}

/** Mends typos by the words of the other question, and joins two words that it writes as one. */
function spelledLike(text: string, other: string): string {
  const likely: string[] = other.match(WORD) ?? [];
  return text
    .replace(/\b([a-z]{2,})[ -](?=([a-z]{2,}))/g, (whole, left: string, right: string) =>
      likely.includes(left + right) && !STOP_WORDS.has(left) ? left : whole,
    )
    .replace(WORD, (word) => mended(word, likely));
}

/**
 * The two are mended in turn, or a rare word and its misspelling would only change places. The one with more capitals
 * is taken as the more carefully typed, and is mended last.
 */
export function wordingsOf(first: string, second: string): [Wording, Wording] {
  const capitals = (text: string): number => text.slice(-MAX_LENGTH).match(/\p{Lu}/gu)?.length ?? 0;
  const isHastier = (capitals(first) - capitals(second) || first.localeCompare(second, 'en')) < 0;
  const [hasty, careful] = isHastier ? [first, second] : [second, first];
  const spelled = spelledLike(tidy(hasty), tidy(careful));
  const [one, other] = [wordingOf(hasty, spelled), wordingOf(careful, spelledLike(tidy(careful), spelled))];
  return isHastier ? [one, other] : [other, one];
}
