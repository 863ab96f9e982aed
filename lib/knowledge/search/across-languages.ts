import { getTermStatistics } from '../../../db/queries/keyword-index.ts';
import type { Passage } from '../../../db/queries/search.ts';
import { analyse, isSameLanguage, languageOf, readsAsEnglish, termsIn } from '../../language/index.ts';
import type { SearchContext } from '../context.ts';

/** A translation is about as near as its original. A page in another language that is nearer by this much says something else. */
const TRANSLATION_MARGIN = 0.25;

/** The language that a question is searched in. `documents` are the documents' main languages. */
export async function questionLanguage(
  { dictionary }: SearchContext,
  { question, language }: { question: string; language?: string },
  documents: string[],
): Promise<string> {
  const [main = 'en'] = documents;
  if (main === 'en' && readsAsEnglish(question, dictionary)) return 'en';
  return language ?? (await languageOf(question, [main], { dictionary, expected: documents }))!;
}

/** A name is the same in every language, but is indexed as the stemmer of its document's language left it. */
export async function termsAsIndexed(
  { db }: SearchContext,
  question: string,
  language: string,
  documents: string[],
): Promise<string[]> {
  const words = analyse(question, language);
  const others = [...new Set([...documents, 'en'])].filter((other) => !isSameLanguage(other, language));
  if (others.length === 0) return words.map(({ term }) => term);
  const forms = words.map(({ term, spelling }) => [term, ...others.flatMap((other) => termsIn(other, spelling))]);
  const { counts } = await getTermStatistics(db, forms.flat());
  return forms.map((ofWord) => ofWord.find((term) => counts[term]) ?? ofWord[0]!);
}

/** Where the question's own language has a passage that is about as near, other languages are left out. */
export async function inOwnLanguageFirst<Found extends { passage: Passage }>(
  found: Found[],
  language: string,
  nearness: (one: Found) => number,
  findInLanguage: () => Promise<Found[]>,
): Promise<Found[]> {
  const isOwn = ({ passage }: Found): boolean => isSameLanguage(passage.language, language);
  const others = found.filter((one) => one.passage.language && !isOwn(one));
  const best = (some: Found[]): number => Math.max(...some.map(nearness));
  if (others.length === 0 || best(found.filter(isOwn)) < best(others) - TRANSLATION_MARGIN) return found;
  const kept = found.filter((one) => !others.includes(one));
  if (others.length < found.length / 2) return kept;
  // The translations took the places of further passages.
  const ids = new Set(kept.map(({ passage }) => passage.chunkId));
  return [...kept, ...(await findInLanguage()).filter(({ passage }) => !ids.has(passage.chunkId))];
}
