import type { Passage } from '../../../db/queries/search.ts';
import { sigmoid } from '../../common/index.ts';
import {
  bestNearness,
  findTaughtPassage,
  type Ranked,
  search,
  type SearchContext,
  type SearchResult,
  searchTextOf,
} from '../../knowledge/index.ts';
import { termsIn } from '../../language/index.ts';
import type { Asked } from '../exchange/asked.ts';
import { type PartRecord, type PassageRecord, type Refusal, timed } from '../exchange/record.ts';
import { toSource } from '../exchange/segments.ts';
import type { Standalone } from '../understand/rewrite.ts';

/** The search for one part of a message. */
export interface Lookup extends SearchResult {
  /** The part as the customer put it. */
  part: string;
  /** Set when what was found is not worth reading. */
  refusal?: Refusal;
}

/** Few answerable questions are further than this from every passage, by meaning and keywords together. */
const OFF_TOPIC = 0.29;
/** For the local encoder's second opinion: how many passages it reads, and the cosine that one must reach. */
const SECOND_OPINION = { passages: 5, cosine: 0.15 };
const RELATED_ARTICLES = 3;

const nearnessOf = ({ retrieval, hits }: SearchResult): number =>
  Math.max(...hits.map((hit) => bestNearness(hit, retrieval.fullMatch)));

/** Some embedders find any two sentences alike, so a message with no word in the documents also needs a local model's nod. */
async function isOffTopic({ relevance }: SearchContext, found: SearchResult): Promise<boolean> {
  if (nearnessOf(found) < OFF_TOPIC) return true;
  const { hits, retrieval } = found;
  if (retrieval.judge !== 'english') return false;
  if (retrieval.history.length > 0 || retrieval.candidates.some(({ bm25 }) => bm25[0] > 0)) return false;
  const texts = hits.slice(0, SECOND_OPINION.passages).map(({ passage }) => searchTextOf(passage));
  const alignments = await relevance.align(retrieval.question.split(/\s+/), texts);
  return alignments.every(({ cosine }) => cosine < SECOND_OPINION.cosine);
}

async function refusalOf(app: SearchContext, found: SearchResult): Promise<Refusal | undefined> {
  const { question, language, judge, history, keywordsOnly } = found.retrieval;
  if (found.taught) return undefined;
  if (history.length === 0 && termsIn(language, question).length === 0) return { reason: 'no_question' };
  if (found.hits.length === 0) return { reason: found.belowFloor ? 'below_threshold' : 'nothing_found' };
  // An English embedder finds every question in another language far off.
  const canTell = !keywordsOnly && judge !== 'keywords';
  return canTell && (await isOffTopic(app, found)) ? { reason: 'off_topic' } : undefined;
}

/** Searches for each part in turn. A later part may follow up on an earlier one. */
export async function lookUp(
  app: SearchContext,
  { scope, language, record, signal }: Asked,
  { parts: split, history }: Standalone,
  options: { limit: number; rerank: boolean },
): Promise<Lookup[]> {
  // Staff teach a message as it was sent, however many questions it holds.
  const whole = split.join(' ');
  const parts = split.length > 1 && (await findTaughtPassage(app, whole, scope)) ? [whole] : split;
  const lookups: Lookup[] = [];
  for (const [index, part] of parts.entries()) {
    // If the message opened a new subject, so do its later parts.
    const before = lookups[0]?.retrieval.history ?? history;
    const earlier = [...before, ...parts.slice(0, index).map((text) => ({ role: 'user', text }) as const)];
    const request = {
      question: part,
      language,
      history: earlier,
      scope,
      signal,
      floor: app.config.SIMILARITY_THRESHOLD,
      ...options,
    };
    const found = await timed(app, record, 'search', () => search(app, request));
    signal?.throwIfAborted();
    record.embeddingModel = found.retrieval.embeddingModel;
    record.taught ??= found.taught;
    lookups.push({ ...found, part, refusal: await refusalOf(app, found) });
  }
  return lookups;
}

/** The passages of all the parts that are worth reading: the best of each, then the second of each, and so on. */
export function passagesOf(lookups: Lookup[]): Passage[] {
  const ranked = lookups
    .flatMap(({ hits, refusal }) => (refusal ? [] : hits.map(({ passage }, rank) => ({ passage, rank }))))
    .sort((a, b) => a.rank - b.rank);
  return [...Map.groupBy(ranked, ({ passage }) => passage.chunkId).values()].map(([first]) => first!.passage);
}

/** What a refusal offers: the best passage of each of the leading articles. */
export function relatedArticles(passages: Passage[]): Passage[] {
  const byArticle = Map.groupBy(passages, ({ documentId }) => documentId);
  return [...byArticle.values()].slice(0, RELATED_ARTICLES).map(([best]) => best!);
}

export function toPartRecord({ retrieval, followUp, hits }: Lookup, kept: number): Omit<PartRecord, 'covered'> {
  return {
    query: retrieval.question,
    followUp,
    ...(retrieval.keywordsOnly && { keywordsOnly: true }),
    ...(retrieval.judge === 'keywords' && { unreadLanguage: retrieval.language }),
    passages: hits.slice(0, kept).map(toPassageRecord),
  };
}

function toPassageRecord({ passage, logit, cosine, bm25, rerankScore }: Ranked): PassageRecord {
  const { documentId, source, title, revision, heading, text } = toSource(passage);
  const scores = { score: sigmoid(logit), cosine, bm25: bm25[0], rerankScore: rerankScore ?? null };
  return { documentId, source, title, revision, position: passage.position, heading, text, ...scores };
}
