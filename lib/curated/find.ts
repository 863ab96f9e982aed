import { getCuratedPassage, hasCuratedAnswers, listNearestWordings } from '../../db/queries/curated.ts';
import type { Passage, Scope } from '../../db/queries/search.ts';
import type { Footnote } from '../app/footnote.ts';
import { SAME_QUESTION, sameQuestionScores, WORTH_COMPARING } from '../questions/same-question.ts';
import { wordingKeyOf } from './wording-key.ts';

export interface CuratedMatch {
  /** Its text is the answer word for word, and its title the question. */
  passage: Passage;
  score: number;
  savedAt: Date;
}

const SHORTLIST = 5;

/** The answer that staff wrote for this question, in these or other words. */
export async function findCuratedAnswer(
  app: Footnote,
  question: string,
  scope: Scope,
): Promise<CuratedMatch | undefined> {
  if (!(await hasCuratedAnswers(app.db))) return undefined;
  const [vector] = await app.judge.embed([question], 'question');
  const shortlist = await listNearestWordings(app.db, {
    wordingKey: wordingKeyOf(question),
    vector: vector!,
    minCosine: WORTH_COMPARING,
    scope,
    limit: SHORTLIST,
  });
  const wordings = shortlist.map(({ wording }) => wording);
  const scores = await sameQuestionScores(app.judge, question, wordings);
  const score = Math.max(0, ...scores);
  if (score < SAME_QUESTION) return undefined;
  const found = await getCuratedPassage(app.db, shortlist[scores.indexOf(score)]!.revisionId);
  return found && { ...found, score };
}
