import { type Features, sum } from '../../common/index.ts';
import { labelOf } from '../../knowledge/index.ts';
import { fold, termsIn } from '../../language/index.ts';
import type { RelevanceModels } from '../../models/index.ts';
import type { Unit } from '../passages/units.ts';
import { withoutAddresses } from './links.ts';

interface Word {
  text: string;
  rarity: number;
}

/** Each costs a pass through the cross-encoder. */
const READ_ALONE = 8;

/** A sentence as the cross-encoder is given it. */
export const withLabel = ({ passage, text }: Unit): string => `${labelOf(passage)}: ${withoutAddresses(text)}`;

/** Shorter runs of letters are shared by chance. */
const RUN = 5;

/**
 * The share of the words, by rarity, that a text has. A word that the stemmer does not match counts by how much of it
 * is there, which finds "Rückgabe" in "Rückgabefrist", and names and kindred words in another language.
 */
export function shareFound(words: Word[], text: string, language: string | null | undefined): number {
  const [present, folded] = [new Set(termsIn(language, text)), fold(text)];
  function found({ text: word }: Word): number {
    const [terms, letters] = [termsIn(language, word), fold(word)];
    if (terms.length > 0 && terms.every((term) => present.has(term))) return 1;
    const starts = Array.from(letters.slice(RUN - 1), (_, at) => at).filter((at) =>
      folded.includes(letters.slice(at, at + RUN)),
    );
    return new Set(starts.flatMap((at) => Array.from({ length: RUN }, (_, step) => at + step))).size / letters.length;
  }
  return sum(words.map((word) => word.rarity * found(word))) / (sum(words.map(({ rarity }) => rarity)) || 1);
}

/**
 * The multilingual encoder tells neighbouring sentences apart less well than the two English ones do, so the
 * likeliest are also read alone by the cross-encoder, and the question's own words count.
 */
export async function withSentenceScores<Weighed extends { unit: Unit; features: Features }>(
  relevance: RelevanceModels,
  question: string,
  words: Word[],
  weighed: Weighed[],
): Promise<Weighed[]> {
  const found = weighed.map(({ unit }) => shareFound(words, unit.text, unit.passage.language));
  const promise = (index: number): number => {
    const { largeCosine, largePlaced, rerank } = weighed[index]!.features;
    return Number(largeCosine) + Number(largePlaced) + found[index]! / 2 + Number(rerank) / 20;
  };
  const leading = [...weighed.keys()].sort((a, b) => promise(b) - promise(a)).slice(0, READ_ALONE);
  const scores = await relevance.rerank(
    question,
    leading.map((index) => withLabel(weighed[index]!.unit)),
  );
  return weighed.map((one, index) => {
    const score = scores[leading.indexOf(index)];
    const added = { wordsFound: found[index]!, wasRead: score !== undefined, sentence: score ?? Math.min(...scores) };
    return { ...one, features: { ...one.features, ...added } };
  });
}
