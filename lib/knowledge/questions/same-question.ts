import { type Features, sigmoid, weigh, type Weights } from '../../common/index.ts';
import { isForeign } from '../../language/index.ts';
import type { RelevanceModels } from '../../models/index.ts';
import { pairMeasurer } from './pair-features.ts';
import fitted from './same-question.weights.json' with { type: 'json' };
import { MAX_LENGTH } from './wording.ts';

/** From this score, one wording is enough to give a curated answer. A wrong one is confidently wrong, so it is strict. */
export const SAME_QUESTION = 0.7;
/** From this score, two unanswered questions count as one gap. */
export const SAME_GAP = 0.45;
/** Below this cosine of their `relevance.embed` vectors, two questions need not be compared. */
export const WORTH_COMPARING = 0.4;

/** The most that a pair scores when its subject, a number, a country, a day or the direction differs. */
const PLAINLY_OTHER = 0.2;
/** The most that a pair scores when the English models may have missed the difference. */
const UNSURE = 0.5;

const bareWords = (text: string): string =>
  text
    .normalize('NFKC')
    .toLowerCase()
    .replace(/(?<=\d)\p{P}(?=\d)|(?<=\p{L})#/gu, '\0')
    .replace(/[\p{P}\s]/gu, '');

/** The models read most letters of other scripts as one unknown token, so any two such questions look alike. */
const isUnreadable = (text: string): boolean => !/\p{sc=Latin}/u.test(text) || /(?!\p{sc=Latin})\p{L}{2}/u.test(text);

/** Whether the English models may miss what sets this text apart. */
export const isHardToJudge = (text: string): boolean => text.length > MAX_LENGTH || isForeign(text);

/** Features named for a word, a phrase or a pair of question kinds. Only the common ones have a weight. */
const SPARSE = /^(?:word|phrase|asks):/;

const weighed = (weights: Weights, features: Features): Features =>
  Object.fromEntries(Object.entries(features).filter(([name]) => name in weights || !SPARSE.test(name)));

export function scoreOf(weights: Weights, features: Features): number {
  const differs =
    Number(features.cosineMost) < WORTH_COMPARING ||
    features.ownNumberLeast ||
    features.otherPlace ||
    features.turnedRound;
  return Math.min(sigmoid(weigh(weights, weighed(weights, features))), differs ? PLAINLY_OTHER : 1);
}

/** For each candidate, the probability that one written answer serves both it and the question asked. */
export function sameQuestionScores(relevance: RelevanceModels, asked: string, candidates: string[]): Promise<number[]> {
  const measure = pairMeasurer(relevance);
  const askedWords = bareWords(asked);
  return Promise.all(
    candidates.map(async (candidate) => {
      if (bareWords(candidate) === askedWords) return 1;
      const pair = [asked, candidate];
      if (pair.some(isUnreadable)) return 0;
      const score = scoreOf(fitted, await measure(asked, candidate));
      return pair.some(isHardToJudge) ? Math.min(score, UNSURE) : score;
    }),
  );
}
