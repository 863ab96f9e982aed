import { STOP_WORDS } from '../english/stop-words.ts';
import { UNIT } from '../english/values.ts';
import { UNSPACED } from '../patterns.ts';
import { fold, termsOf } from '../terms.ts';
import { regionNames } from './locale.ts';

const WORD = new RegExp(String.raw`[${UNSPACED}]+|[[\p{L}\p{M}]--[${UNSPACED}]]+`, 'gv');
const IS_UNSPACED = new RegExp(`^[${UNSPACED}]`, 'v');
/** Units, and what a gloss puts in. */
const NO_SUBJECT = new RegExp(`^(?:${UNIT}|business|only|after)$`);
/** Shorter words are mostly grammar, and past this length words differ mostly in their endings. */
const [LEAST_LETTERS, ROOT_LETTERS] = [4, 5];

/** The roots of a gloss's words, spelled so that names and kindred words meet: "aceptamos" and "accept" give `acept`. */
export function rootsOf(glossed: string): Set<string> {
  const words = glossed.replace(/\]\([^\s)]*\)/g, '').match(WORD) ?? [];
  return new Set(
    words.flatMap((written) => {
      // Hiragana is the grammar of Japanese.
      if (IS_UNSPACED.test(written)) return termsOf(written).filter((term) => /^\P{sc=Hiragana}{2}$/u.test(term));
      const word = fold(written).replace(/^[وفب]?(?:ال|لل)(?=...)/, '');
      const isLongEnough = word.length >= LEAST_LETTERS || /^(?:[A-Z]{2,}|\p{sc=Arabic}{3})$/u.test(written);
      if (!isLongEnough || STOP_WORDS.has(word) || NO_SUBJECT.test(word)) return [];
      const sounds = word.replace(/[kz]/g, 'c').replaceAll('ph', 'f').replaceAll('y', 'i');
      return sounds.replace(/(.)\1/g, '$1').slice(0, ROOT_LETTERS);
    }),
  );
}

let countries: string[] | undefined;

/** The countries that a gloss names, in English. */
export const countriesIn = (glossed: string): string[] =>
  (countries ??= [...new Set(regionNames('en').values())]).filter((name) => glossed.includes(name));
