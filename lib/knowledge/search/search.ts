import { sigmoid, weigh } from '../../common/index.ts';
import type { SearchContext } from '../context.ts';
import { followsUp, followUpFeatures, withoutConversation } from './follow-up.ts';
import { modelsFor } from './languages.ts';
import { fuse, type Ranked, rerank, setAsideRepeats } from './rank.ts';
import { type Retrieval, type RetrievalRequest, retrieve } from './retrieve.ts';
import { findTaughtPassage, type TaughtMatch } from './taught.ts';

export interface SearchRequest extends RetrievalRequest {
  rerank?: boolean;
  /** Passages with a lower cosine are left out. */
  floor?: number;
}

export interface SearchResult {
  /** Its history is empty unless the message follows up. */
  retrieval: Retrieval;
  /** The probability that the message follows up on the conversation. */
  followUp: number;
  /** Best first. */
  hits: Ranked[];
  /** Set when the first hit is one that staff chose for this question. */
  taught?: { question: string; score: number };
  /** True when the floor left out every passage. */
  belowFloor?: boolean;
}

/** The one search, for answers and for the search routes alike. */
export async function search(app: SearchContext, request: SearchRequest): Promise<SearchResult> {
  const retrieval = await app.telemetry.stage('retrieve', () => retrieve(app, request));
  request.signal?.throwIfAborted();
  const { floor, limit } = request;
  const foundAny = retrieval.candidates.length > 0;
  if (floor !== undefined && foundAny) {
    app.floorWatch.observe(floor, Math.max(...retrieval.candidates.map(({ cosine }) => cosine ?? -1)));
    retrieval.candidates = retrieval.candidates.filter(({ cosine }) => (cosine ?? -1) >= floor);
  }
  const ranked = await app.telemetry.stage('rank', () => rank(app, retrieval, request.rerank));
  const result = withTaught(ranked, await findTaughtPassage(app, request.question, request.scope));
  return { ...result, hits: result.hits.slice(0, limit), belowFloor: foundAny && result.hits.length === 0 };
}

export async function rank(app: SearchContext, retrieved: Retrieval, useReranker = true): Promise<SearchResult> {
  const { relevance, calibration } = await modelsFor(app, retrieved);
  const followUp =
    retrieved.history.length > 0
      ? sigmoid(weigh(calibration.followUp, await followUpFeatures(relevance, retrieved)))
      : 0;
  const retrieval = followsUp(followUp) ? retrieved : withoutConversation(retrieved);
  const { distinct, repeats } = setAsideRepeats(
    fuse(retrieval, followsUp(followUp) ? followUp : 0, calibration.ranking),
  );
  const ranked = useReranker ? await rerank(relevance, retrieval, distinct) : distinct;
  const lowest = ranked.at(-1)?.logit ?? 0;
  return { retrieval, followUp, hits: [...ranked, ...repeats.map((hit) => ({ ...hit, logit: lowest }))] };
}

function withTaught(result: SearchResult, match: TaughtMatch | undefined): SearchResult {
  if (!match) return result;
  const { passage, ...taught } = match;
  const found = result.hits.find((hit) => hit.passage.chunkId === passage.chunkId);
  const first: Ranked = {
    ...(found ?? { passage, cosine: null, closeness: [0, 0, 0], bm25: [0, 0, 0], features: {} }),
    logit: Math.max(result.hits[0]?.logit ?? 0, 0) + 1,
  };
  return { ...result, taught, hits: [first, ...result.hits.filter((hit) => hit !== found)] };
}
