import type { Scope } from '../../../db/queries/search.ts';
import { search, type SearchContext, searchTextOf } from '../../knowledge/index.ts';
import { codesOf, termsOf } from '../../language/index.ts';

const PASSAGES_LOOKED_AT = 3;

/** Product codes, and words with a capital in the middle of a sentence: models, plans and places. */
export const namesIn = (text: string): string[] => [
  ...codesOf(text),
  ...termsOf(text.match(/(?<=[\p{Ll},] )\p{Lu}\p{L}+\b/gu)?.join(' ') ?? ''),
];

/**
 * With no chat model to rewrite a question: puts before it the fact that says which model, plan or
 * place it is about. That is one named by the passages which the question finds, when it names none itself.
 */
export async function withBearingFact(
  app: SearchContext,
  question: string,
  facts: string[],
  scope: Scope,
): Promise<string> {
  if (!facts.some((fact) => namesIn(fact).length > 0) || namesIn(question).length > 0) return question;
  const { hits } = await search(app, { question, history: [], scope, limit: PASSAGES_LOOKED_AT, rerank: false });
  const named = new Set(hits.flatMap(({ passage }) => namesIn(searchTextOf(passage))));
  if (termsOf(question).some((term) => named.has(term))) return question;
  const fact = facts.findLast((text) => namesIn(text).some((name) => named.has(name)));
  return fact ? `${fact} ${question}` : question;
}
