import { sql } from 'drizzle-orm';
import type { Database } from '../types.ts';
import { isOfModel } from './embeddings.ts';
import { findByKeyword, type KeywordQuery, shortlistByKeyword } from './keyword-search.ts';
import { CHUNKS, commas, type Passage, PASSAGE_COLUMNS, searchable } from './search.ts';
import { asVector, HNSW_SETTINGS, nearestTextIds, type VectorQuery } from './vector-search.ts';

/** A passage with its score for each probe, whichever probe found it. */
export type Candidate = Passage & { cosines: number[]; keywordScores: number[] };

export interface CandidateQuery extends KeywordQuery, VectorQuery {
  vectors: number[][];
}

/** The best passages for each vector and each set of keywords, all read from one snapshot. */
export async function findCandidates(db: Database, query: CandidateQuery): Promise<Candidate[]> {
  const { scope, model, vectors, perProbe } = query;
  // It needs no snapshot, so it runs beside the vector search. A transaction queues for its connection at once,
  // where a bare query would do so later, and could wait for the very connection that waits for it.
  const shortlists = db.transaction((tx) => shortlistByKeyword(tx, query));
  const read = async (tx: Database): Promise<Candidate[]> => {
    await tx.execute(HNSW_SETTINGS);
    const nearest: string[] = [];
    for (const vector of vectors) nearest.push(...(await nearestTextIds(tx, query, vector)));
    const scores = await findByKeyword(tx, query, await shortlists, nearest);
    const { rows } = await tx.execute<Passage & { textId: string; cosines: number[] }>(sql`
      select found.id as "textId", visible.*,
        coalesce((select array[${commas(vectors.map((vector) => sql`1 - (vector <=> ${asVector(vector)})`))}]::float[]
          from embeddings where search_text_id = found.id and ${isOfModel(model)}), '{}') as cosines
      from unnest(${sql.param([...new Set([...nearest, ...scores.keys()])])}::bigint[]) as found (id),
        lateral (select ${PASSAGE_COLUMNS} from ${CHUNKS} where c.search_text_id = found.id and ${searchable(scope)}
                 order by r.published_at desc limit ${perProbe}) visible
      order by source, position`);
    return rows.map(({ textId, ...candidate }) => ({ ...candidate, keywordScores: scores.get(textId) ?? [] }));
  };
  const found = db.transaction(read, { isolationLevel: 'repeatable read', accessMode: 'read only' });
  return (await Promise.all([shortlists, found]))[1];
}
