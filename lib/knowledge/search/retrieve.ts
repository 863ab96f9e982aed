import { findCandidates } from '../../../db/queries/candidates.ts';
import { getTermStatistics, type TermStatistics } from '../../../db/queries/keyword-index.ts';
import type { Passage, Scope } from '../../../db/queries/search.ts';
import { isFootnoteError, sum } from '../../common/index.ts';
import { baseLanguage, isEnglishTag } from '../../language/index.ts';
import type { SearchContext } from '../context.ts';
import { inOwnLanguageFirst, questionLanguage, termsAsIndexed } from './across-languages.ts';
import { fadingTerms, recentTurns, textsOf, type Turn } from './conversation.ts';
import { type Judge, languageState } from './languages.ts';
import { closeness } from './score-range.ts';
import { correctSpelling } from './spelling.ts';
import { embedQueries, type VectorIndex } from './vector-index.ts';
import { rarity, wantedTerms } from './wanted-terms.ts';

export interface RetrievalRequest {
  question: string;
  /** The customer's, where it has been worked out. */
  language?: string;
  history: Turn[];
  scope: Scope;
  /** How many passages the caller wants in the end. */
  limit: number;
  /** Reads every vector and posting, to measure what the indexes miss. */
  exact?: boolean;
  signal?: AbortSignal;
}

/** A score for the question alone, with the customer's earlier turns, and with the whole conversation. */
export type ByProbe = [alone: number, asked: number, conversation: number];

export interface Retrieved {
  passage: Passage;
  /** The highest raw cosine of any probe. Null when the embedder is down. */
  cosine: number | null;
  closeness: ByProbe;
  bm25: ByProbe;
}

export interface Retrieval {
  /** With typos mended. */
  question: string;
  /** The question's. */
  language: string;
  judge: Judge;
  history: Turn[];
  embeddingModel: string;
  /** True when the embedder was down. */
  keywordsOnly: boolean;
  statistics: TermStatistics;
  /** What BM25 gives a text of average length that holds each of the question's terms once. */
  fullMatch: number;
  candidates: Retrieved[];
}

/** How near a passage is by meaning and keywords together, on a scale that does not depend on the other passages. */
export const nearness = ({ closeness, bm25 }: Retrieved, fullMatch: number, probe: 0 | 1 | 2): number =>
  closeness[probe] + (0.3 * bm25[0]) / (fullMatch + 1);

/** By whichever form of the question comes nearest. */
export const bestNearness = (found: Retrieved, fullMatch: number): number =>
  Math.max(...([0, 1, 2] as const).map((probe) => nearness(found, fullMatch, probe)));

const MIN_PER_PROBE = 30;
const MAX_QUESTION_TERMS = 100;

/** Candidates by meaning and by keyword, for the question with and without its conversation. */
export async function retrieve(app: SearchContext, request: RetrievalRequest): Promise<Retrieval> {
  const { documents, multilingual } = await languageState(app);
  const language = await questionLanguage(app, request, documents);
  const question = isEnglishTag(language)
    ? await correctSpelling(app.db, app.dictionary, request.question)
    : request.question;
  const history = recentTurns(request.history);
  const asked = textsOf(history, 'user');

  const ownTerms = await termsAsIndexed(app, question, language, documents);
  const own = new Map([...new Set(ownTerms)].slice(-MAX_QUESTION_TERMS).map((term) => [term, 1]));
  const withAsked = blend(own, fadingTerms(asked, language));
  const termProbes =
    history.length > 0
      ? [own, withAsked, blend(withAsked, fadingTerms(textsOf(history, 'assistant'), language))]
      : [own];
  const after = (earlier: string[]): string => [question, ...earlier.toReversed()].join(' ');
  const textProbes =
    history.length > 0 ? [question, after(asked.slice(-2)), after(history.map(({ text }) => text))] : [question];

  const { scope, exact, signal } = request;
  const [index, statistics] = await Promise.all([
    app.vectorIndexes.active(),
    getTermStatistics(app.db, [...termProbes.at(-1)!.keys()]),
  ]);
  const { model } = index;
  const vectors = await app.telemetry.stage('embed-question', () => embedOrSkip(app, index, textProbes, signal));
  const byProbe = (scores: number[]): ByProbe => [
    scores[0] ?? 0,
    scores[1] ?? scores[0] ?? 0,
    scores[2] ?? scores[0] ?? 0,
  ];
  async function find(within: Scope): Promise<Retrieved[]> {
    const found = await findCandidates(app.db, {
      scope: within,
      exact,
      model,
      vectors,
      terms: wantedTerms(termProbes, statistics, exact ? Infinity : undefined),
      averageLength: statistics.averageLength,
      perProbe: Math.max(MIN_PER_PROBE, request.limit),
    });
    return found.map(({ cosines, keywordScores, ...passage }) => ({
      passage,
      cosine: cosines.length > 0 ? Math.max(...cosines) || 0 : null,
      closeness: byProbe(cosines.map((value) => closeness(model, value))),
      bm25: byProbe(keywordScores),
    }));
  }
  const fullMatch = sum([...own.keys()].map((term) => rarity(statistics, term)));
  const near = (found: Retrieved): number => bestNearness(found, fullMatch);
  const candidates = await inOwnLanguageFirst(await find(scope), language, near, () =>
    find({ ...scope, language: baseLanguage(language) }),
  );
  const leading = candidates.toSorted((a, b) => near(b) - near(a))[0];
  const isEnglish = isEnglishTag(language) && (!multilingual || isEnglishTag(leading?.passage.language));
  return {
    question,
    language,
    judge: isEnglish ? 'english' : multilingual ? 'multilingual' : 'keywords',
    history,
    embeddingModel: model.name,
    keywordsOnly: vectors.length === 0,
    statistics,
    fullMatch,
    candidates,
  };
}

function blend(terms: Map<string, number>, earlier: Map<string, number>): Map<string, number> {
  const blended = new Map(terms);
  for (const [term, weight] of earlier) blended.set(term, (blended.get(term) ?? 0) + weight * 0.6);
  return blended;
}

/** While a remote embedder is down, keywords alone still find passages. */
async function embedOrSkip(
  app: SearchContext,
  index: VectorIndex,
  texts: string[],
  signal?: AbortSignal,
): Promise<number[][]> {
  try {
    return await embedQueries(index, texts, signal);
  } catch (err) {
    if (!isFootnoteError(err) || err.code !== 'model_failed') throw err;
    app.log.warn({ err }, 'Searching by keyword alone.');
    return [];
  }
}
