import type { Word } from './engine.ts';
import type { Phrase } from './phrases.ts';

/** Confidences: below the first, words are taken for noise, and above the second they are sure. */
export const [NOISE, SURE] = [45, 80];
/** In characters. Fewer sure ones than the first are no text, and more lost than the second are a gap. */
const [LEAST_TEXT, MOST_LOST] = [6, 12];

export const lengthOf = (words: Word[]): number => words.reduce((sum, { text }) => sum + text.length, 0);
export const hasLetters = (words: Word[]): boolean => words.some(({ text }) => /[\p{L}\p{N}]/u.test(text));

export function confidenceOf(words: Word[]): number {
  return words.reduce((sum, { confidence, text }) => sum + confidence * text.length, 0) / lengthOf(words);
}

const isSure = ({ text, confidence }: Word): boolean =>
  confidence >= SURE && /[\p{L}\p{N}]{3}|\d.\d|\p{Lo}/u.test(text);

/** Parts text from the scraps of letters that Tesseract sees in leaves and brickwork, which are hardly ever sure words. */
export function sifted(seen: Phrase[]): { phrases: Phrase[]; hasGaps: boolean } {
  const likely = seen.filter(({ words }) => confidenceOf(words) >= NOISE);
  const words = likely.flatMap((phrase) => phrase.words);
  const sure = lengthOf(words.filter(isSure));
  if (sure < Math.max(LEAST_TEXT, 0.2 * lengthOf(words))) return { phrases: [], hasGaps: false };
  const sound = likely.filter((phrase) => phrase.words.some(isSure));
  /** Whether sound text of about its size is within so many ems, up or down. A short cell has it on its own line. */
  const isBeside = ({ baseline, size, words }: Phrase, ems: number): boolean =>
    sound.some(
      (other) =>
        Math.abs(other.baseline - baseline) < ems * other.size &&
        (!hasLetters(words) || Math.abs(Math.log2(other.size / size)) < 0.6),
    );
  const phrases = likely.filter((phrase) => {
    const confidence = confidenceOf(phrase.words);
    if (sound.includes(phrase) || phrase.words.some(({ text }) => text.length > 5)) return true;
    if (!hasLetters(phrase.words)) return confidence >= 70 && isBeside(phrase, 0.7);
    return isBeside(phrase, confidence >= SURE || lengthOf(phrase.words) > 4 ? 4 : 0.7);
  });
  const lost = seen.filter((phrase) => !phrases.includes(phrase) && hasLetters(phrase.words));
  const lostWords = lost.flatMap((phrase) => phrase.words).filter(({ text }) => /[\p{L}\p{N}]{3}/u.test(text));
  return { phrases, hasGaps: lengthOf(lostWords) > MOST_LOST || lost.some((phrase) => isBeside(phrase, 0.7)) };
}
