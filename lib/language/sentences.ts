import { BEFORE_NUMBER, NEVER_LAST, PLAINLY_ENGLISH, SOMETIMES_LAST, USUAL_OPENER } from './english/abbreviations.ts';
import { SHIPPED } from './shipped.ts';
import { baseLanguage } from './tags.ts';

export interface Range {
  start: number;
  end: number;
}

const UNSPACED = String.raw`[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}]`;
const SENTENCE_END = new RegExp(
  [
    // French sets its closing quotation mark off with a space, and German closes with the marks that open elsewhere.
    String.raw`[.!?؟…।۔]{1,8}(?:\s»(?=\s))?["'”’“»«)\]*_]{0,4}(?=\s)`,
    // In Japanese, と or って carries a sentence on past a quotation.
    String.raw`[。！？｡]{1,8}(?![。！？｡]*[」』）][とっをがのはにで。、])[」』”）]?`,
    String.raw`(?<=${UNSPACED})[!?．]{1,8}(?=${UNSPACED})|؟(?=\p{L})`,
  ].join('|'),
  'gu',
);
/** How much of the text on each side of a full stop is looked at. */
const [NEAR, CONTEXT] = [16, 200];

interface Abbreviations {
  neverLast: RegExp;
  beforeNumber: RegExp;
  sometimesLast: RegExp;
  opener: RegExp;
}

const atStop = (words: string): RegExp => new RegExp(String.raw`(?<![^\s(\-–'’„«])(?:${words})\.`, 'giu');

const OTHER_LANGUAGES = new Map<string, Abbreviations>(
  [...SHIPPED].flatMap(([language, { reading }]) => {
    if (!reading.abbreviations) return [];
    const { neverLast, beforeNumber, sometimesLast } = reading.abbreviations;
    const opener = new RegExp(String.raw`^\s*(?:${reading.openers})\s`, 'u');
    const patterns = { neverLast: atStop(neverLast), beforeNumber: atStop(beforeNumber), opener };
    return [[language, { ...patterns, sometimesLast: atStop(sometimesLast) }]];
  }),
);

/**
 * The sentences of a text, trimmed. Together they hold every character that is not white space. With no language
 * given, a sentence that is not plainly English may have the abbreviations of any shipped one.
 */
export function sentenceRanges(text: string, language?: string | null): Range[] {
  const ranges: Range[] = [];
  let start = 0;
  const close = (end: number): void => {
    const sentence = text.slice(start, end);
    const trimmed = sentence.trim();
    const from = start + sentence.indexOf(trimmed);
    if (trimmed) ranges.push({ start: from, end: from + trimmed.length });
    start = end;
  };
  for (const match of text.matchAll(SENTENCE_END)) {
    const end = match.index + match[0].length;
    const before = (length: number): string => text.slice(Math.max(start, end - length), end);
    const after = text.slice(end, end + NEAR);
    const others = match[0] === '.' ? otherLanguages(before(CONTEXT) + after, language) : [];
    if (endsSentence(before(NEAR), after, others)) close(end);
  }
  close(text.length);
  return ranges;
}

function otherLanguages(context: string, language?: string | null): Abbreviations[] {
  if (language) return [OTHER_LANGUAGES.get(baseLanguage(language)) ?? []].flat();
  return PLAINLY_ENGLISH.test(context) ? [] : [...OTHER_LANGUAGES.values()];
}

function endsSentence(before: string, after: string, others: Abbreviations[]): boolean {
  const isOther = (kind: keyof Abbreviations): boolean =>
    others.some((other) =>
      [...(before + after).matchAll(other[kind])].some((match) => match.index + match[0].length === before.length),
    );
  if (NEVER_LAST.test(before) || /^\s*\d{1,3}\.$/.test(before) || isOther('neverLast')) return false;
  if (/^\s*\d/.test(after) && (BEFORE_NUMBER.test(before) || isOther('beforeNumber'))) return false;
  if (!SOMETIMES_LAST.test(before) && !isOther('sometimesLast')) return true;
  return USUAL_OPENER.test(after) || others.some(({ opener }) => opener.test(after));
}

export function splitSentences(text: string): string[] {
  return sentenceRanges(text).map(({ start, end }) => text.slice(start, end));
}
