import type { Footnote } from '../app/footnote.ts';
import { sigmoid, weigh } from '../calibration/linear.ts';
import { followUpFeatures } from './follow-up.ts';
import { fuse, type Ranked, rerank, setAsideRepeats } from './rank.ts';
import { type Retrieval, type RetrievalRequest, retrieve } from './retrieve.ts';

export interface SearchRequest extends RetrievalRequest {
  rerank?: boolean;
  /** Passages with a lower cosine are left out. */
  floor?: number;
}

export interface SearchResult {
  retrieval: Retrieval;
  /** The probability that the message follows up on the conversation. */
  followUp: number;
  /** Best first. */
  hits: Ranked[];
}

/** The one search, for answers and for the search routes alike. */
export async function search(app: Footnote, request: SearchRequest): Promise<SearchResult> {
  const retrieval = await app.telemetry.stage('retrieve', () => retrieve(app, request));
  request.signal?.throwIfAborted();
  const { floor } = request;
  if (floor !== undefined && retrieval.candidates.length > 0) {
    app.floorWatch.observe(floor, Math.max(...retrieval.candidates.map(({ cosine }) => cosine ?? -1)));
    retrieval.candidates = retrieval.candidates.filter(({ cosine }) => (cosine ?? -1) >= floor);
  }
  const result = await app.telemetry.stage('rank', () => rank(app, retrieval, request.rerank));
  return { ...result, hits: result.hits.slice(0, request.limit) };
}

export async function rank(app: Footnote, retrieval: Retrieval, useReranker = true): Promise<SearchResult> {
  const { judge, calibration } = app;
  const followUp =
    retrieval.history.length > 0 ? sigmoid(weigh(calibration.followUp, await followUpFeatures(judge, retrieval))) : 0;
  const { distinct, repeats } = setAsideRepeats(fuse(retrieval, followUp, calibration.fusion));
  const ranked = useReranker ? await rerank(judge, retrieval, distinct, followUp, calibration.rerank) : distinct;
  const lowest = ranked.at(-1)?.logit ?? 0;
  return { retrieval, followUp, hits: [...ranked, ...repeats.map((hit) => ({ ...hit, logit: lowest }))] };
}
