import type { Answer } from '../../answer/index.ts';
import { MAX_WORDINGS, type OnProgress } from '../../common/index.ts';
import { writeCuratedAnswer } from '../../helpdesk/index.ts';
import type { IngestContext, SearchContext } from '../../knowledge/index.ts';
import { type EvalQuestion, readDocuments } from './eval-set.ts';

/**
 * Makes a curated answer of each document in a folder's `documents.jsonl`: its title is the question and its first
 * lines are the other wordings. Such a set has no answers, so the document's id stands in as the text.
 */
export async function ingestCuratedSet(
  app: SearchContext & IngestContext,
  folder: string,
  onProgress?: OnProgress,
): Promise<void> {
  const documents = await readDocuments(folder);
  for (const [index, { id, title, text }] of documents.entries()) {
    const lines = text.split('\n').map((line) => line.trim());
    const wordings = lines.filter(Boolean).slice(0, MAX_WORDINGS);
    await writeCuratedAnswer(app, { question: title || id, answer: id, wordings });
    onProgress?.({ label: 'Writing the curated answers', done: index + 1, total: documents.length });
  }
}

/** Scores an answer from a set that `ingestCuratedSet` wrote. Small talk and a hand-over are not refusals. */
export function scoreCuratedAnswer(
  { answerable, documents }: EvalQuestion,
  { status, mode, answer }: Answer,
): Partial<Record<'refused' | 'right' | 'wrong' | 'correct', number>> {
  const refused = Number(status === 'refused');
  if (!answerable) return { refused, correct: refused };
  const right = Number(mode === 'curated' && documents.includes(answer));
  return { right, wrong: Number(status === 'answered') - right, correct: right };
}
