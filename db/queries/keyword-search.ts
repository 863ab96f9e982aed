import { type SQL, sql } from 'drizzle-orm';
import { DILUTION } from '../schema/search.ts';
import type { Database } from '../types.ts';
import { commas, type Scope, textInScope } from './search.ts';

export interface WantedTerm {
  term: string;
  /** One for each probe, rarity included. */
  weights: number[];
  /** For a term too common to read whole: how many of its best postings are read. */
  depth?: number;
}

export interface KeywordQuery {
  scope: Scope;
  terms: WantedTerm[];
  averageLength: number;
  perProbe: number;
}

/** By text id, the whole BM25 score for each probe. */
export type KeywordScores = Map<string, number[]>;

const BM25_K1 = 1.2;
const BM25_B = 0.6;
/** A score from part of the postings is only a guide, and some texts will be out of scope. */
const SHORTLIST_FACTOR = 5;

/** One piece of SQL for each probe, given the column that holds its weights and scores. */
function eachProbe({ terms }: KeywordQuery, part: (column: SQL, probe: number) => SQL): SQL[] {
  return terms[0]!.weights.map((_, probe) => part(sql.raw(`k${probe}`), probe));
}

function wantedTable(query: KeywordQuery): SQL {
  const column = (of: (term: WantedTerm) => unknown): SQL => sql`${sql.param(query.terms.map(of))}`;
  const weights = eachProbe(query, (_, probe) => sql`${column((term) => term.weights[probe])}::float[]`);
  return sql`unnest(${column(({ term }) => term)}::text[], ${column(({ depth }) => depth ?? null)}::int[], ${commas(weights)})
    as wanted (term, depth, ${commas(eachProbe(query, (k) => k))})`;
}

/** BM25 by text, of rows that have `id`, `frequency`, `length` and the term's weights. */
function summed(query: KeywordQuery, rows: SQL): SQL {
  const saturated = sql`frequency * ${BM25_K1 + 1}::float / (frequency
    + ${BM25_K1 * (1 - BM25_B)}::float + ${(BM25_K1 * BM25_B) / Math.max(query.averageLength, 1)}::float * length)`;
  return sql`select id, ${commas(eachProbe(query, (k) => sql`sum(${k} * ${saturated}) as ${k}`))} from ${rows} group by id`;
}

const scoresFromPostings = (query: KeywordQuery, depth: SQL): SQL =>
  summed(
    query,
    sql`${wantedTable(query)}, lateral (select search_text_id as id, frequency, length from postings
      where term = wanted.term order by ${DILUTION} limit ${depth}) best`,
  );

const scoresOfTexts = (query: KeywordQuery, ids: SQL): SQL =>
  summed(
    query,
    sql`(select id, length, unnest(terms) as term, unnest(frequencies) as frequency from search_texts where id = any(${ids})) held
      join ${wantedTable(query)} using (term)`,
  );

const bestOf = (table: string, k: SQL, limit: number | null): SQL =>
  sql`array(select id from ${sql.raw(table)} where ${k} > 0 order by ${k} desc, id limit ${limit})`;

/**
 * Each probe's best texts, best first, whether in scope or not. Common terms are read only to their depth,
 * so the cost does not grow with the index, and the texts that this finds are then scored in full.
 */
export async function shortlistByKeyword(db: Database, query: KeywordQuery): Promise<string[][]> {
  if (query.terms.length === 0) return [];
  const best = (table: string): SQL[] => eachProbe(query, (k) => bestOf(table, k, SHORTLIST_FACTOR * query.perProbe));
  const isCut = query.terms.some(({ depth }) => depth !== undefined);
  const { rows } = await db.execute<{ lists: string[][] }>(sql`
    with rough as (${scoresFromPostings(query, sql`wanted.depth`)}),
      whole as (${isCut ? scoresOfTexts(query, sql.join(best('rough'), sql` || `)) : sql`table rough`})
    select json_build_array(${commas(best('whole').map((ids) => sql`${ids}::text[]`))}) as lists`);
  return rows[0]!.lists;
}

/** The scores of the `others`, and of the first texts in scope of each probe's list. */
async function scoreFirstInScope(
  tx: Database,
  query: KeywordQuery,
  listOf: (column: SQL, probe: number) => SQL,
  others: string[],
): Promise<{ id: string; probe: number; scores: number[] }[]> {
  const firsts = eachProbe(
    query,
    (
      k,
      probe,
    ) => sql`union all (select listed.id, ${sql.raw(String(probe))} from unnest(${listOf(k, probe)}) as listed (id)
      where ${textInScope(sql`listed.id`, query.scope)} limit ${query.perProbe})`,
  );
  const { rows } = await tx.execute<{ id: string; probe: number; scores: number[] }>(sql`
    with everything as (${scoresFromPostings(query, sql`all`)}),
      found (id, probe) as (select unnest(${sql.param(others)}::bigint[]), -1 ${sql.join(firsts, sql` `)})
    select id, probe, array[${commas(eachProbe(query, (k) => k))}] as scores
    from found join (${scoresOfTexts(query, sql`array(select id from found)`)}) scored using (id)`);
  return rows;
}

/** BM25 for the best texts in scope of each probe, and for the `others`. */
export async function findByKeyword(
  tx: Database,
  query: KeywordQuery,
  shortlists: string[][],
  others: string[],
): Promise<KeywordScores> {
  const { terms, perProbe } = query;
  if (terms.length === 0) return new Map();
  let rows = await scoreFirstInScope(tx, query, (_, probe) => sql`${sql.param(shortlists[probe])}::bigint[]`, others);
  const ranOut = (list: string[], probe: number): boolean =>
    rows.filter((row) => row.probe === probe).length < perProbe &&
    (list.length === SHORTLIST_FACTOR * perProbe || terms.some(({ depth, weights }) => depth && weights[probe]));
  // A narrow scope leaves too few of a shortlist. Then every posting is read.
  if (shortlists.some(ranOut)) rows = await scoreFirstInScope(tx, query, (k) => bestOf('everything', k, null), others);
  return new Map(rows.map(({ id, scores }) => [id, scores]));
}
