import type { Scope } from '../../db/queries/search.ts';
import type { Footnote } from '../../lib/runtime/footnote.ts';
import { mean } from '../../lib/common/numbers.ts';
import type { Retrieved } from '../../lib/knowledge/search/retrieve.ts';
import { search, type SearchResult } from '../../lib/knowledge/search/search.ts';

export const TOP = 10;

export interface Recall {
  hybrid: number;
  vector: number;
  keyword: number;
}

const bestBy = ({ retrieval }: SearchResult, score: (one: Retrieved) => number): Retrieved[] =>
  retrieval.candidates.filter((one) => score(one) > 0).toSorted((a, b) => score(b) - score(a));

function shareFound(found: Retrieved[], exact: Retrieved[]): number {
  const ids = new Set(found.slice(0, TOP).map(({ passage }) => passage.chunkId));
  return mean(
    exact.slice(0, TOP).map(({ passage }) => Number(ids.has(passage.chunkId))),
    1,
  );
}

/** How much of the first ten that a reading of every vector and posting gives is found: in the end, and by each half. */
export async function measureRecall(app: Footnote, questions: string[], scope: Scope): Promise<Recall> {
  const recalls: Recall[] = [];
  for (const question of questions) {
    const request = { question, history: [], scope, limit: TOP, rerank: false };
    const [found, exact] = [await search(app, request), await search(app, { ...request, exact: true })];
    const by = (score: (one: Retrieved) => number): number => shareFound(bestBy(found, score), bestBy(exact, score));
    recalls.push({
      hybrid: shareFound(found.hits, exact.hits),
      vector: by(({ cosine }) => cosine ?? 0),
      keyword: by(({ bm25 }) => bm25[0]),
    });
  }
  const meanOf = (name: keyof Recall): number => mean(recalls.map((recall) => recall[name]));
  return { hybrid: meanOf('hybrid'), vector: meanOf('vector'), keyword: meanOf('keyword') };
}
