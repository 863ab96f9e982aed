import editDistance from 'damerau-levenshtein';
import { findLookalikeTerms, getTermStatistics } from '../../../db/queries/keyword-index.ts';
import type { Database } from '../../../db/types.ts';
import type { Dictionary } from '../../language/english/dictionary.ts';
import { SHORTHAND, SPACED_CODE } from '../../language/english/spelling.ts';
import { STOP_WORDS } from '../../language/english/stop-words.ts';
import { termsOf } from '../../language/index.ts';

const PLAIN_WORD = /(?<![\p{L}\p{N}@./_'’-])[A-Za-z]+(?![\p{L}\p{N}@/_'’-]|\.\p{L})/gu;
const MAX_CORRECTIONS = 8;

/**
 * Mends typos. A word is a typo only if neither the documents nor English have it, so that
 * "tandem" is never bent into a word that the documents do happen to contain.
 */
export async function correctSpelling(db: Database, dictionary: Dictionary, text: string): Promise<string> {
  const expanded = await withCodesJoined(
    db,
    text.replace(PLAIN_WORD, (word) => SHORTHAND.get(word) ?? word),
  );
  const suspects = [...new Set(expanded.match(PLAIN_WORD))].filter((word) => {
    const lower = word.toLowerCase();
    return word.length >= 4 && word.length <= 24 && !dictionary.sizes.has(lower) && !STOP_WORDS.has(lower);
  });
  if (suspects.length === 0) return expanded;

  const { counts } = await getTermStatistics(db, suspects.flatMap(termsOf));
  const corrections = new Map<string, string>();
  for (const word of suspects.filter((suspect) => !counts[termsOf(suspect)[0]!]).slice(0, MAX_CORRECTIONS)) {
    const looksLikeName = /^[A-Z]/.test(word) && /[a-z]/.test(expanded) && !expanded.startsWith(word);
    const correction = await correctionOf(db, dictionary, word.toLowerCase(), looksLikeName);
    if (correction) corrections.set(word, correction);
  }
  return expanded.replace(PLAIN_WORD, (word) => corrections.get(word) ?? word);
}

/** "e 41" is the code E41, if the documents have one. */
async function withCodesJoined(db: Database, text: string): Promise<string> {
  const joined = (spaced: string): string => spaced.replace(' ', '').toLowerCase();
  const codes = text.match(SPACED_CODE)?.map(joined);
  if (!codes) return text;
  const { counts } = await getTermStatistics(db, codes);
  return text.replace(SPACED_CODE, (spaced) => (counts[joined(spaced)] ? spaced.replace(' ', '') : spaced));
}

async function correctionOf(
  db: Database,
  dictionary: Dictionary,
  word: string,
  looksLikeName: boolean,
): Promise<string | undefined> {
  const term = termsOf(word)[0]!;
  const everydayWords = dictionary.everydayByInitial.get(word.charAt(0)) ?? [];
  // Doubling a letter, or failing to, is the commonest slip of all.
  const undoubled = (text: string): string => text.replace(/(.)\1/g, '$1');
  const misdoubled = everydayWords.find((other) => undoubled(other) === undoubled(word));
  if (misdoubled && !looksLikeName) return misdoubled;

  const steps = (a: string, b: string): number => (Math.abs(a.length - b.length) > 2 ? 3 : editDistance(a, b).steps);
  const inDocuments = (await findLookalikeTerms(db, word))
    .filter(({ spelling }) => /^[a-z-]+$/.test(spelling))
    // A name is mended only into another name, never into an ordinary word.
    .filter(({ spelling }) => !looksLikeName || word.length >= 7 || !dictionary.sizes.has(spelling))
    .map((known) => ({ ...known, steps: Math.min(steps(word, known.spelling), steps(term, known.term)) }))
    .toSorted((a, b) => a.steps - b.steps || b.textCount - a.textCount)[0];
  if (inDocuments && inDocuments.steps < 2) return inDocuments.spelling;
  if (looksLikeName) return undefined;

  const everyday = everydayWords.findLast((other) => steps(word, other) === 1);
  const distant = inDocuments && inDocuments.steps < 3 && word.length >= 8 ? inDocuments.spelling : undefined;
  return everyday ?? (await asTwoWords(db, word)) ?? distant;
}

/** "giftcards", where the documents say "gift cards". */
async function asTwoWords(db: Database, word: string): Promise<string | undefined> {
  const splits = Array.from(
    { length: Math.max(0, word.length - 6) },
    (_, i) => `${word.slice(0, i + 4)} ${word.slice(i + 4)}`,
  );
  const { counts } = await getTermStatistics(db, splits.flatMap(termsOf));
  return splits.find((split) => termsOf(split).filter((term) => counts[term]).length === 2);
}
