import type { Passage, Scope } from '../../../db/queries/search.ts';
import { findSimilarPassages } from '../../../db/queries/vector-search.ts';
import type { SearchContext } from '../context.ts';

/** The best passage of each of the nearest other documents, by cosine with the document's mean vector. */
export async function findSimilarDocuments(
  app: SearchContext,
  documentId: string,
  scope: Scope,
  topK: number,
): Promise<(Passage & { cosine: number })[]> {
  const { model } = await app.vectorIndexes.active();
  // One long neighbour can fill a list of passages, so the list grows until it has enough documents.
  for (let limit = topK * 4; ; limit *= 4) {
    const passages = await findSimilarPassages(app.db, { documentId, scope, model, limit });
    const best = [...Map.groupBy(passages, (passage) => passage.documentId).values()].map((found) => found[0]!);
    if (best.length >= topK || passages.length < limit) return best.slice(0, topK);
  }
}
