import { type SQL, sql } from 'drizzle-orm';
import { toSql } from 'pgvector';
import type { Database } from '../types.ts';
import { type EmbeddingModel, indexedForm, isOfModel } from './embeddings.ts';
import { CHUNKS, type Passage, PASSAGE_COLUMNS, type Scope, searchable, textInScope } from './search.ts';

export interface VectorQuery {
  scope: Scope;
  model: EmbeddingModel;
  perProbe: number;
  exact?: boolean;
}

export const asVector = (vector: number[]): SQL => sql`${toSql(vector)}::vector`;

export function nearestTextsQuery({ model, scope, perProbe }: VectorQuery, vector: number[]): SQL {
  return sql`select e.search_text_id as id from embeddings e
    where ${isOfModel(model)} and ${textInScope(sql`e.search_text_id`, scope)}
    order by ${indexedForm(model, sql`e.vector`)} <=> ${indexedForm(model, asVector(vector))} limit ${perProbe}`;
}

/** With pgvector's 40, too many of the nearest vectors are missed among 100,000. */
export const HNSW_CANDIDATES = 350;

/** Without an iterative scan, HNSW applies the scope to its first few rows and may keep none. */
export const HNSW_SETTINGS = sql`select set_config('hnsw.iterative_scan', 'relaxed_order', true),
  set_config('hnsw.ef_search', ${String(HNSW_CANDIDATES)}, true), set_config('jit', 'off', true)`;

export async function nearestTextIds(tx: Database, query: VectorQuery, vector: number[]): Promise<string[]> {
  let rows = query.exact ? [] : (await tx.execute<{ id: string }>(nearestTextsQuery(query, vector))).rows;
  // The index gives up after a fixed number of rows. Then few are in scope, and an exact scan is cheap.
  if (rows.length < query.perProbe) {
    ({ rows } = await tx.execute<{ id: string }>(sql`
      select search_text_id as id from embeddings
      where ${isOfModel(query.model)}
        and search_text_id in (select c.search_text_id from ${CHUNKS} where ${searchable(query.scope)})
      order by vector <=> ${asVector(vector)} limit ${query.perProbe}`));
  }
  return rows.map(({ id }) => id);
}

/** Passages of other documents, nearest first to the mean vector of one. */
export async function findSimilarPassages(
  db: Database,
  { documentId, scope, model, limit }: { documentId: string; scope: Scope; model: EmbeddingModel; limit: number },
): Promise<(Passage & { cosine: number })[]> {
  return db.transaction(async (tx) => {
    await tx.execute(HNSW_SETTINGS);
    const { rows: means } = await tx.execute<{ mean: string | null }>(sql`
      select avg(vector)::text as mean from embeddings where ${isOfModel(model)} and search_text_id in (
        select search_text_id from chunks where revision_id = (
          select id from revisions where document_id = ${documentId}
          order by in_force @> ${scope.asOf}::timestamptz desc, number desc limit 1))`);
    if (!means[0]?.mean) return [];
    const vector: number[] = JSON.parse(means[0].mean);
    const others = { ...scope, exceptDocumentId: documentId };
    const nearest = await nearestTextIds(tx, { model, scope: others, perProbe: limit }, vector);
    const { rows } = await tx.execute<Passage & { cosine: number }>(sql`
      select ${PASSAGE_COLUMNS}, 1 - (e.vector <=> ${asVector(vector)}) as cosine
      from ${CHUNKS} join embeddings e on e.search_text_id = c.search_text_id and ${isOfModel(model)}
      where c.search_text_id = any(${sql.param(nearest)}::bigint[]) and ${searchable(others)}
      order by cosine desc, d.source`);
    return rows;
  });
}
