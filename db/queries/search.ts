import { type SQL, sql } from 'drizzle-orm';
import { toSql } from 'pgvector';
import type { Metadata, Span } from '../schema/documents.ts';
import type { Database } from '../types.ts';
import { type EmbeddingModel, indexedForm, isOfModel } from './embeddings.ts';
import { type Filter, filterCondition } from './metadata-filter.ts';

/** Which chunks an asker may be shown. */
export interface Scope {
  asOf: Date;
  audience: 'customer' | 'staff';
  filter?: Filter;
  exceptDocumentId?: string;
  /** Ids of draft revisions, each of which answers in place of its document's revision in force. */
  drafts?: string[];
  /** For comparing statements. A curated answer is given whole to its own question, and is never evidence for another. */
  withCurated?: boolean;
}

export type Passage = {
  chunkId: number;
  documentId: string;
  revisionId: string;
  source: string;
  title: string;
  revision: number;
  url: string | null;
  mediaType: string;
  metadata: Metadata;
  position: number;
  section: number;
  headingPath: string[];
  page: number | null;
  text: string;
  spans: Span[];
};

/** A passage with its score for each probe, whichever probe found it. */
export type Candidate = Passage & { cosines: number[]; keywordScores: number[] };

export interface CandidateQuery {
  scope: Scope;
  model: EmbeddingModel;
  vectors: number[][];
  /** For each keyword probe, its terms with their weights, rarity included. */
  keywords: Map<string, number>[];
  averageLength: number;
  perProbe: number;
}

type VectorQuery = Pick<CandidateQuery, 'model' | 'scope' | 'perProbe'>;

const BM25_K1 = 1.2;
const BM25_B = 0.6;

/** A revision's own, so that a scheduled price is not filtered by before its day. A draft may have none yet. */
const METADATA = sql`coalesce(r.attributes -> 'metadata', d.metadata)`;
export const PASSAGE_COLUMNS = sql`c.id::float as "chunkId", d.id as "documentId", r.id as "revisionId", d.source, r.title,
  r.number as revision, r.url, r.media_type as "mediaType", ${METADATA} as metadata,
  c.position, c.section, c.heading_path as "headingPath", c.page, c.text, c.spans`;
export const CHUNKS = sql`chunks c join revisions r on r.id = c.revision_id join documents d on d.id = r.document_id`;

/** A condition on a revision `r` and its document `d`. */
export function inScope({ asOf, audience, filter, exceptDocumentId, drafts = [] }: Scope): SQL {
  const inForce = sql`r.in_force @> ${asOf}::timestamptz`;
  const isPublic = sql`d.visibility = 'public' and not r.attributes @> '{"visibility": "internal"}'`;
  const isDraft = sql`r.id = any(${sql.param(drafts)}::uuid[])`;
  const replaced = sql`select document_id from revisions where id = any(${sql.param(drafts)}::uuid[])`;
  const [answers, shown] =
    drafts.length > 0
      ? [
          sql`(${isDraft} or ${inForce} and d.id not in (${replaced}))`,
          sql`(${isPublic} or ${isDraft} and r.attributes @> '{"visibility": "public"}')`,
        ]
      : [inForce, isPublic];
  return sql`${answers}
    ${audience === 'customer' ? sql`and ${shown}` : sql``}
    ${exceptDocumentId ? sql`and d.id <> ${exceptDocumentId}` : sql``}
    ${filter ? sql`and ${filterCondition(filter, METADATA)}` : sql``}`;
}

const searchable = (scope: Scope): SQL =>
  scope.withCurated ? inScope(scope) : sql`${inScope(scope)} and d.origin <> 'curated'`;

/** `offset 0` keeps this a test on each row in turn, so that the scan beneath keeps its order and stops early. */
function textInScope(textId: SQL, scope: Scope): SQL {
  return sql`exists (select from ${CHUNKS} where c.search_text_id = ${textId} and ${searchable(scope)} offset 0)`;
}

const asVector = (vector: number[]): SQL => sql`${toSql(vector)}::vector`;

export function nearestTextsQuery({ model, scope, perProbe }: VectorQuery, vector: number[]): SQL {
  return sql`select e.search_text_id as id from embeddings e
    where ${isOfModel(model)} and ${textInScope(sql`e.search_text_id`, scope)}
    order by ${indexedForm(model, sql`e.vector`)} <=> ${indexedForm(model, asVector(vector))} limit ${perProbe}`;
}

/** Without an iterative scan, HNSW applies the scope to its first few rows and may keep none. */
export const HNSW_SETTINGS = sql`select set_config('hnsw.iterative_scan', 'relaxed_order', true),
  set_config('hnsw.ef_search', '100', true), set_config('jit', 'off', true)`;

async function nearestTextIds(tx: Database, query: VectorQuery, vector: number[]): Promise<string[]> {
  let { rows } = await tx.execute<{ id: string }>(nearestTextsQuery(query, vector));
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

/** BM25 of every text that holds a term, as one column for each probe. */
function keywordScores({ keywords, averageLength }: CandidateQuery): SQL {
  const terms = [...new Set(keywords.flatMap((probe) => [...probe.keys()]))];
  const weights = keywords.map((probe) => sql`${sql.param(terms.map((term) => probe.get(term) ?? 0))}::float[]`);
  const saturated = sql`p.frequency * ${BM25_K1 + 1}::float / (p.frequency
    + ${BM25_K1 * (1 - BM25_B)}::float + ${(BM25_K1 * BM25_B) / Math.max(averageLength, 1)}::float * p.length)`;
  const columns = keywords.map((_, index) => sql.raw(`k${index}`));
  return sql`select id, ${commas(columns.map((k) => sql`sum(${k} * saturated) as ${k}`))}
    from unnest(${sql.param(terms)}::text[], ${commas(weights)}) as wanted (term, ${commas(columns)}),
      lateral (select p.search_text_id as id, ${saturated} as saturated
               from postings p where p.term = wanted.term offset 0) found
    group by id`;
}

const commas = (parts: SQL[]): SQL => sql.join(parts, sql`, `);

/** The best passages for each vector and each set of keywords, all read from one snapshot. */
export async function findCandidates(db: Database, query: CandidateQuery): Promise<Candidate[]> {
  const { scope, model, vectors, keywords, perProbe } = query;
  const columns = keywords.map((_, index) => sql.raw(`k${index}`));
  const bestByKeyword = columns.map(
    (k) => sql`union (select id from (select id from scored where ${k} > 0 order by ${k} desc, id offset 0) ranked
      where ${textInScope(sql`ranked.id`, scope)} limit ${perProbe})`,
  );
  const read = async (tx: Database): Promise<Candidate[]> => {
    await tx.execute(HNSW_SETTINGS);
    const nearest: string[] = [];
    for (const vector of vectors) nearest.push(...(await nearestTextIds(tx, query, vector)));
    const { rows } = await tx.execute<Candidate>(sql`
      with scored as materialized (${keywordScores(query)}),
      found as (select unnest(${sql.param(nearest)}::bigint[]) as id ${sql.join(bestByKeyword, sql` `)})
      select ${PASSAGE_COLUMNS},
        coalesce((select array[${commas(vectors.map((vector) => sql`1 - (vector <=> ${asVector(vector)})`))}]::float[]
          from embeddings where search_text_id = found.id and ${isOfModel(model)}), '{}') as cosines,
        array[${commas(columns.map((k) => sql`coalesce(scored.${k}, 0)`))}] as "keywordScores"
      from found left join scored using (id),
        lateral (select c.id from ${CHUNKS} where c.search_text_id = found.id and ${searchable(scope)}
                 order by r.published_at desc limit ${perProbe}) visible,
        ${CHUNKS}
      where c.id = visible.id order by d.source, c.position`);
    return rows;
  };
  return db.transaction(read, { isolationLevel: 'repeatable read', accessMode: 'read only' });
}

/** The chunks of a passage's section within `reach` of it, itself included, in order. */
export async function findNeighbours(db: Database, passage: Passage, reach: number): Promise<Passage[]> {
  const { rows } = await db.execute<Passage>(sql`
    select ${PASSAGE_COLUMNS} from ${CHUNKS}
    where c.revision_id = ${passage.revisionId} and c.section = ${passage.section}
      and c.position between ${passage.position - reach} and ${passage.position + reach}
    order by c.position`);
  return rows;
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
