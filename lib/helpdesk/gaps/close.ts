import { findGrouped, listNearestGrouped } from '../../../db/queries/gap-questions.ts';
import { keepOpenGaps, markGapDismissed, markGapsAnswered } from '../../../db/queries/gaps.ts';
import { FootnoteError } from '../../common/index.ts';
import { type EmbeddedWording, SAME_QUESTION, sameQuestionScores, WORTH_COMPARING } from '../../knowledge/index.ts';
import type { ModelsContext } from '../../models/index.ts';

const SHORTLIST = 20;

/** The gaps with this wording, or with one that would be taken for it. */
export async function findGapsAsking(
  app: ModelsContext,
  { text, wordingKey, vector }: EmbeddedWording,
  minCosine = WORTH_COMPARING,
): Promise<string[]> {
  const twin = await findGrouped(app.db, wordingKey);
  const nearest = await listNearestGrouped(app.db, vector, minCosine, SHORTLIST);
  const open = await keepOpenGaps(
    app.db,
    nearest.map(({ gapId }) => gapId),
  );
  const candidates = nearest.filter(({ gapId }) => open.has(gapId) && gapId !== twin?.gapId);
  const scores = await sameQuestionScores(
    app.relevance,
    text,
    candidates.map((candidate) => candidate.text),
  );
  const alike = candidates.filter((_, index) => scores[index]! >= SAME_QUESTION);
  return [...(twin ? [twin] : []), ...alike].map(({ gapId }) => gapId);
}

/** Closes each gap with a wording that would now be given this curated answer. */
export async function closeAnsweredGaps(
  app: ModelsContext,
  documentId: string,
  wordings: EmbeddedWording[],
): Promise<void> {
  for (const wording of wordings) await markGapsAnswered(app.db, await findGapsAsking(app, wording), documentId);
}

export async function dismissGap(app: ModelsContext, id: string): Promise<void> {
  if (await markGapDismissed(app.db, id)) return;
  throw new FootnoteError('not_found', 'That gap is not open. It may have been answered or dismissed just now.');
}
