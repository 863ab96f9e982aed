import type { Passage, Scope } from '../../../db/queries/search.ts';
import type { Metadata } from '../../../db/schema/documents.ts';
import { sigmoid } from '../../common/index.ts';
import { search, type Turn } from '../../knowledge/index.ts';
import type { AnswerContext } from '../context.ts';
import { toSource } from '../exchange/segments.ts';
import { understand } from '../understand/understand.ts';

export interface PassageQuery {
  query: string;
  history: Turn[];
  scope: Scope;
  topK: number;
  rerank: boolean;
  signal?: AbortSignal;
}

export interface FoundPassage {
  docId: string;
  documentId: string;
  title: string;
  revision: number;
  text: string;
  score: number;
  heading: string;
  page: number | null;
  url: string | null;
  metadata: Metadata;
}

/** Passages ranked as for an answer, with no refusal. */
export async function findPassages(
  app: AnswerContext,
  { query, topK, ...rest }: PassageQuery,
): Promise<FoundPassage[]> {
  const understood = understand(query);
  const question = (understood.kind === 'question' && understood.parts.join(' ')) || query;
  const leave = app.capacity.admit();
  const { hits } = await app.capacity
    .inTurn(() => search(app, { ...rest, question, limit: topK }), rest.signal)
    .finally(leave);
  return hits.map(({ passage, logit }) => toFoundPassage(passage, sigmoid(logit)));
}

export function toFoundPassage(passage: Passage, score: number): FoundPassage {
  const { source, ...shown } = toSource(passage);
  return { docId: source, ...shown, score, metadata: passage.metadata };
}
