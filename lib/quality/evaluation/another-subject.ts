import type { AnswerContext } from '../../answer/index.ts';
import type { OnProgress } from '../../common/index.ts';
import type { Turn } from '../../knowledge/index.ts';
import type { EvalQuestion } from './eval-set.ts';
import { type EvalOptions, type Scores, type Trial, tryQuestion } from './evaluate.ts';

interface Exchange {
  question: EvalQuestion;
  answer?: string;
}

/** Four turns about a page that does not answer `question`. `index` picks among the pages in turn. */
export function turnsAboutAnotherPage(question: EvalQuestion, exchanges: Exchange[], index: number): Turn[] {
  const unrelated = exchanges.filter(
    ({ question: other, answer }) =>
      answer &&
      other !== question &&
      other.answerable &&
      !other.documents.some((id) => question.documents.includes(id)),
  );
  const pages = [...Map.groupBy(unrelated, ({ question: other }) => other.documents[0]).values()].filter(
    ({ length }) => length > 1,
  );
  return (pages[index % pages.length] ?? []).slice(0, 2).flatMap(({ question: other, answer }): Turn[] => [
    { role: 'user', text: other.question },
    { role: 'assistant', text: answer! },
  ]);
}

const isBad = ({ wrong, refused }: Scores): number => wrong ?? 1 - (refused ?? 1);

/** Asks each opening question again after another subject, and adds to its scores what that lost and gained. */
export async function askAfterAnotherSubject(
  app: AnswerContext,
  trials: Trial[],
  options: EvalOptions,
  onProgress?: OnProgress,
): Promise<void> {
  const openings = trials.filter(({ question }) => question.history.length === 0);
  const answered = openings.filter(({ refusal }) => !refusal);
  for (const [index, { question, scores }] of openings.entries()) {
    const history = turnsAboutAnotherPage(question, answered, index);
    if (history.length === 0) continue;
    const again = await tryQuestion(app, { ...question, history }, { ...options, search: false, grade: false });
    if (scores.right !== undefined) scores.lost = scores.right - again.scores.right!;
    scores.gained = isBad(again.scores) - isBad(scores);
    onProgress?.({ label: 'Asking after another subject', done: index + 1, total: openings.length });
  }
}
