import { type EvalQuestion, readDocuments, readQuestions } from '../../lib/quality/evaluation/eval-set.ts';
import type { Setup } from './measure.ts';

const QUICK_DOCUMENTS = 40;

/** The first set's documents, as Markdown files. */
export async function documentsOf({ sets, quick }: Setup): Promise<{ name: string; text: string }[]> {
  const documents = (await readDocuments(sets[0]!)).slice(0, quick ? QUICK_DOCUMENTS : undefined);
  return documents.map(({ title, text }, index) => ({
    name: `${index}.md`,
    text: text.startsWith('# ') ? text : `# ${title}\n\n${text}`,
  }));
}

/** No question twice, because a repeat would be remembered. Evenly spread over the set. */
export async function questionsOf(set: string, limit = Infinity): Promise<EvalQuestion[]> {
  const distinct = [...new Map((await readQuestions(set)).map((one) => [one.question, one])).values()];
  const step = Math.max(1, Math.floor(distinct.length / limit));
  return distinct.filter((_, index) => index % step === 0).slice(0, limit);
}
