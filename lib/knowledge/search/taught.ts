import type { Passage, Scope } from '../../../db/queries/search.ts';
import { hasTaughtQuestions, listNearestTaught, type TaughtLink } from '../../../db/queries/taught.ts';
import type { ModelsContext } from '../../models/index.ts';
import { SAME_QUESTION, sameQuestionScores } from '../questions/same-question.ts';
import { wordingKeyOf } from '../questions/wording-key.ts';

export interface TaughtMatch {
  passage: Passage;
  /** The question that it was taught for. */
  question: string;
  score: number;
}

/**
 * The cosine that a rewording needs, besides its same-question score. A taught passage is quoted with no further
 * test, and among real customers' messages the score alone lets in as many other questions as rewordings.
 */
export const TAUGHT_COSINE = 0.7;
const SHORTLIST = 5;

export async function findTaughtLink(
  app: ModelsContext,
  question: string,
  scope: Scope,
): Promise<(TaughtLink & { score: number }) | undefined> {
  if (!(await hasTaughtQuestions(app.db))) return undefined;
  const [vector] = await app.relevance.embed([question], 'question');
  const shortlist = await listNearestTaught(app.db, {
    wordingKey: wordingKeyOf(question),
    vector: vector!,
    minCosine: TAUGHT_COSINE,
    scope,
    limit: SHORTLIST,
  });
  const taught = shortlist.map((link) => link.question);
  const scores = await sameQuestionScores(app.relevance, question, taught);
  const score = Math.max(0, ...scores);
  return score >= SAME_QUESTION ? { ...shortlist[scores.indexOf(score)]!, score } : undefined;
}

/** The passage that staff said answers this question, in these or other words. */
export async function findTaughtPassage(
  app: ModelsContext,
  question: string,
  scope: Scope,
): Promise<TaughtMatch | undefined> {
  const link = await findTaughtLink(app, question, scope);
  return link && { passage: link.passage, question: link.question, score: link.score };
}
