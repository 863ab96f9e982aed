import type { Scope } from '../../../db/queries/search.ts';
import { dot } from '../../common/index.ts';
import { splitSentences } from '../../language/index.ts';
import type { SearchContext } from '../context.ts';
import { search } from '../search/search.ts';
import type { Embedded } from './closeness.ts';

const PASSAGES = 3;
const MAX_SENTENCES = 30;

/** Whether a sentence of the ordinary documents is nearer to the question than this wording is. */
export async function areDocumentsNearer(
  app: SearchContext,
  asked: Embedded,
  wording: Embedded,
  scope: Scope,
): Promise<boolean> {
  const { hits } = await search(app, { question: asked.text, history: [], scope, limit: PASSAGES, rerank: false });
  const sentences = hits.flatMap(({ passage }) => splitSentences(passage.text)).slice(0, MAX_SENTENCES);
  // The index may use another embedder, whose cosines cannot be set beside the wording's.
  const vectors = await app.relevance.embed(sentences, 'question');
  return vectors.some((vector) => dot(vector, asked.vector) > dot(wording.vector, asked.vector));
}
