import type { Dictionary } from './english/dictionary.ts';
import { STOP_WORDS } from './english/stop-words.ts';
import { stemmingOf } from './stemming.ts';
import { baseLanguage } from './tags.ts';

export interface Expectations {
  /** Languages that the text is likelier to be in than others, as tags. */
  expected?: (string | null | undefined)[];
  dictionary?: Dictionary;
}

/** Common in English and in no other language. */
const SURELY_ENGLISH =
  /^(?:the|what|how|you|your|does|with|and|this|that|which|when|where|why|from|there|would|should)$/;
/** Of Latin script. Fewer are a name, a code or a keyword as often as a sentence. */
const LEAST_WORDS = 3;
/** On the detector's scale of 0 to 1: the head start of an expected language, and the lead that settles a short text. */
const [HEAD_START, CLEAR_LEAD] = [0.04, 0.05];
/** What a language gains if every word is one of its grammatical words, which tell neighbours apart better than letters do. */
const GRAMMAR = 0.15;
/** Addresses, code and figures belong to no language. */
const NOT_PROSE = /\S*(?:[@/\\_]|\.\p{L})\S*|[\p{sc=Latin}\d-]*\d[\p{sc=Latin}\d-]*/gu;
const SAMPLE_LENGTH = 1000;

function isPlainlyEnglish(words: string[], dictionary?: Dictionary): boolean {
  const share = (test: (word: string) => boolean): number => words.filter(test).length / words.length;
  return share((word) => SURELY_ENGLISH.test(word)) >= 0.1 || share((word) => !!dictionary?.sizes.has(word)) > 0.8;
}

export function stopWordShare(language: string, words: string[]): number {
  const stopWords = language === 'en' ? [...STOP_WORDS] : (stemmingOf(language)?.stopWords ?? []);
  return words.filter((word) => word.length > 1 && stopWords.includes(word)).length / (words.length || 1);
}

const wordsIn = (text: string): string[] => text.toLowerCase().match(/\p{L}+/gu) ?? [];

export const hasEnglishGrammar = (text: string): boolean =>
  !/[\p{sc=Han}\p{sc=Hiragana}]/u.test(text) && isPlainlyEnglish(wordsIn(text));

/** The middle, since a long text opens with its title and ends with its address. */
export function sampleOf(text: string): string {
  const from = Math.max(0, Math.floor((text.length - SAMPLE_LENGTH) / 2));
  return text.slice(from, from + SAMPLE_LENGTH).normalize('NFKC');
}

/** The language of a text, such as `de`. Undefined when it is too short or too mixed to tell. */
export async function detectLanguage(
  text: string,
  { expected = [], dictionary }: Expectations = {},
): Promise<string | undefined> {
  const sample = sampleOf(text);
  const otherScript = sample.match(/[[\p{L}\p{M}]--\p{sc=Latin}]+/gv)?.join(' ') ?? '';
  const words =
    sample
      .replace(NOT_PROSE, ' ')
      .toLowerCase()
      .match(/\p{sc=Latin}+/gu) ?? [];
  // Product names are in Latin letters in every language, and a letter of Chinese says as much as a word.
  const isLatin = otherScript.length < Math.max(2, words.length);
  if (isLatin && words.length < LEAST_WORDS) return undefined;
  if (isLatin && isPlainlyEnglish(words, dictionary)) return 'en';

  const favoured = new Set(expected.flatMap((tag) => (tag ? baseLanguage(tag) : [])));
  // Its tables take 60 MB, so they are loaded only when some text is not plainly English.
  const { eld } = await import('eld/medium');
  const scores = eld.detect(isLatin ? words.join(' ') : otherScript).getScores();
  const [best, second] = Object.entries(scores)
    .map(([language, score]) => ({
      language,
      score: score + (favoured.has(language) ? HEAD_START : 0) + GRAMMAR * stopWordShare(language, words),
    }))
    .sort((a, b) => b.score - a.score);
  if (!isLatin) return /[\p{sc=Hiragana}\p{sc=Katakana}]/u.test(otherScript) ? 'ja' : best?.language;
  // The scores of neighbouring languages stay close however long the text, while each word makes their order surer.
  const needed = CLEAR_LEAD * Math.min(1, 6 / words.length);
  return best && best.score - (second?.score ?? 0) >= needed ? best.language : undefined;
}

/** The first of the `given` tags that the text bears out, since it may name a country too, or else what the text shows. */
export async function languageOf(
  text: string,
  given: (string | null | undefined)[],
  { expected = [], dictionary }: Expectations = {},
): Promise<string | undefined> {
  const shown = await detectLanguage(text, { expected: [...given, ...expected], dictionary });
  return given.find((tag) => tag && (!shown || baseLanguage(tag) === shown)) ?? shown;
}

/** Also true of a word or two, such as "refund policy", which are too few to change a conversation's language. */
export const readsAsEnglish = (text: string, dictionary: Dictionary): boolean =>
  isPlainlyEnglish(wordsIn(text), dictionary);
