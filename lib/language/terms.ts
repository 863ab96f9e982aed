import { stemmer } from 'stemmer';
import { STOP_WORDS } from './english/stop-words.ts';
import { type Stemming, stemmingOf } from './stemming.ts';

export interface Word {
  term: string;
  spelling: string;
}

const UNSPACED = String.raw`\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Hangul}\p{sc=Thai}ー`;
const SPACED_LETTER = String.raw`[[\p{L}\p{N}\p{M}]--[${UNSPACED}]]`;
const TOKEN = new RegExp(
  String.raw`[${UNSPACED}]+|${SPACED_LETTER}+(?:(?:[\-_]|(?<=\d)[.,](?=\d))${SPACED_LETTER}+)*`,
  'gv',
);
const STARTS_UNSPACED = new RegExp(`^[${UNSPACED}]`, 'v');
const PLAIN_ASCII = /^[\t\n\r -~]*$/;
const MAX_TERM_LENGTH = 48;

/** V8 makes a longer match a slice of its text, and remembering it would keep the whole text. */
const REMEMBERED = { tokens: 50_000, length: 12 };

/** Lower case, with accents and Arabic vowel marks dropped and full-width forms made plain. */
export function fold(text: string): string {
  if (PLAIN_ASCII.test(text)) return text.toLowerCase();
  return text
    .normalize('NFKD')
    .replace(/[\u0300-\u036f\u064b-\u065f]/g, '')
    .normalize('NFC')
    .replace(/[‐‑–]/g, '-')
    .toLowerCase();
}

/**
 * The keyword terms of a text, in order, by the rules of its language or else of English. The stored index was
 * built by this function, so a change to what it returns needs a migration that rebuilds the postings.
 */
export function analyse(text: string, language?: string | null): Word[] {
  const stemming = stemmingOf(language);
  const rules = stemming ? rulesOf(stemming) : ENGLISH;
  // Stemmers go by accents, so those are dropped afterwards.
  const plain = stemming ? text.normalize('NFKC').replace(/[‐‑–]/g, '-').toLowerCase() : fold(text);
  const words: Word[] = [];
  for (const token of plain.match(TOKEN) ?? []) for (const word of wordsOf(token, rules)) words.push(word);
  return words;
}

interface Rules {
  isStopWord(word: string): boolean;
  stem(word: string): string;
  /** Stemming the same words over and over would be most of a search's time. Even an LRU's bookkeeping shows. */
  remembered: Map<string, Word[]>;
}

const ENGLISH: Rules = {
  isStopWord: (word) => STOP_WORDS.has(word),
  stem: (word) => (/^[a-z]{3,40}$/.test(word) ? stemmer(word) : word),
  remembered: new Map(),
};
const otherRules = new Map<Stemming, Rules>();

function rulesOf(stemming: Stemming): Rules {
  if (!otherRules.has(stemming)) {
    const stopWords = new Set(stemming.stopWords.map(fold));
    otherRules.set(stemming, {
      isStopWord: (word) => stopWords.has(fold(word)),
      stem: (word) => fold(/^[\p{L}\p{M}]{3,40}$/u.test(word) ? stemming.stem(word) || word : word),
      remembered: new Map(),
    });
  }
  return otherRules.get(stemming)!;
}

function wordsOf(token: string, rules: Rules): Word[] {
  const { remembered } = rules;
  let words = remembered.get(token);
  if (words) return words;
  words = (STARTS_UNSPACED.test(token) ? characterPairs(token) : spacedWords(token, rules)).filter(
    ({ term }) => term && term.length <= MAX_TERM_LENGTH,
  );
  if (remembered.size === REMEMBERED.tokens) remembered.clear();
  if (token.length <= REMEMBERED.length) remembered.set(token, words);
  return words;
}

export function termsOf(text: string): string[] {
  return termsIn(undefined, text);
}

export function termsIn(language: string | null | undefined, text: string): string[] {
  return analyse(text, language).map(({ term }) => term);
}

const segmenter = new Intl.Segmenter(undefined, { granularity: 'word' });
const UNSPACED_WORDS = /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Thai}]/u;

/** A text's words as written, also in scripts that put no spaces between them. */
export function splitWords(text: string): string[] {
  return text
    .split(/\s+/)
    .flatMap((run) =>
      UNSPACED_WORDS.test(run)
        ? [...segmenter.segment(run)].flatMap(({ segment, isWordLike }) => (isWordLike ? segment : []))
        : run,
    );
}

/** Scripts without spaces are indexed by overlapping pairs, and Han also by single characters. */
function characterPairs(run: string): Word[] {
  const characters = [...run];
  const singles = characters.filter((character) => characters.length === 1 || /\p{sc=Han}/u.test(character));
  const pairs = characters.slice(1).map((character, index) => characters[index] + character);
  return [...singles, ...pairs].map((term) => ({ term, spelling: term }));
}

/** A hyphenated word or code is indexed whole and by its parts, so "E-217" and "e217" meet. */
function spacedWords(token: string, { isStopWord, stem }: Rules): Word[] {
  const parts = token.replace(/,(?=\d{3}\b)/g, '').split(/[-_]|(?<=\d)(?=\p{L}{2,}$)|(?<=^\p{L}+)(?=\d{2,}$)/u);
  const words = parts.filter((part) => !isStopWord(part)).map((part) => ({ term: stem(part), spelling: part }));
  if (parts.length > 1 && /\p{L}/u.test(token)) words.push({ term: stem(parts.join('')), spelling: token });
  return words;
}

/** Product codes and error numbers such as "BT-540" or "X200", without their hyphens. */
export function codesOf(text: string): string[] {
  const found = fold(text).match(/(?<![\w-])[a-z]{1,5}(?:-[a-z]{1,4})?-?\d[a-z\d]*(?:-[a-z\d]*\d[a-z\d]*)*/g) ?? [];
  return found.map((code) => code.replaceAll('-', ''));
}
