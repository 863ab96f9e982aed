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
/** A score from part of the postings is only a guide, so this many times more texts are scored in full. */
const SHORTLIST_FACTOR = 5;

/** Scores each probe's `listed` best texts in scope, and the `others`. */
async function scoreTexts(
  tx: Database,
  { scope, terms, averageLength }: KeywordQuery,
  listed: number,
  others: string[],
): Promise<{ id: string; listedBy: number; scores: number[] }[]> {
  const probes = terms[0]!.weights.map((_, index) => index);
  const each = (part: (weight: SQL, probe: number) => SQL): SQL[] =>
    probes.map((probe) => part(sql.raw(`k${probe}`), probe));
  const column = (of: (term: WantedTerm) => unknown): SQL => sql`${sql.param(terms.map(of))}`;
  const saturated = sql`frequency * ${BM25_K1 + 1}::float / (frequency
    + ${BM25_K1 * (1 - BM25_B)}::float + ${(BM25_K1 * BM25_B) / Math.max(averageLength, 1)}::float * length)`;
  const shortlists = each(
    (k, probe) => sql`union all (select id, ${sql.raw(String(probe))}
      from (select id from rough where ${k} > 0 order by ${k} desc, id offset 0) ranked
      where ${textInScope(sql`ranked.id`, scope)} limit ${listed})`,
  );
  const { rows } = await tx.execute<{ id: string; listedBy: number; scores: number[] }>(sql`
    with wanted (term, depth, ${commas(each((k) => k))}) as (
      select * from unnest(${column(({ term }) => term)}::text[], ${column(({ depth }) => depth ?? null)}::int[],
        ${commas(each((_, probe) => sql`${column(({ weights }) => weights[probe])}::float[]`))})
    ), rough as (
      select id, ${commas(each((k) => sql`sum(${k} * saturated) as ${k}`))}
      from wanted, lateral (select search_text_id as id, ${saturated} as saturated from postings
        where term = wanted.term order by ${DILUTION} limit wanted.depth) best
      group by id
    ), listed (id, probe) as materialized (
      select unnest(${sql.param(others)}::bigint[]), -1 ${sql.join(shortlists, sql` `)}
    ), held as materialized (
      select id, length, unnest(terms) as term, unnest(frequencies) as frequency
      from search_texts where id = any(array(select id from listed))
    )
    select id, probe as "listedBy", scores from listed join (
      select id, array[${commas(each((k) => sql`sum(${k} * ${saturated})`))}] as scores
      from held join wanted using (term) group by id) scored using (id)`);
  return rows;
}

/**
 * BM25 for the best texts of each probe, and for the `others`. Common terms are read only to their
 * depth when choosing texts, so the cost does not grow with the index. The scores themselves are exact.
 */
export async function findByKeyword(tx: Database, query: KeywordQuery, others: string[]): Promise<KeywordScores> {
  const { terms, perProbe } = query;
  if (terms.length === 0) return new Map();
  const isCut = terms.some(({ depth }) => depth !== undefined);
  const listed = isCut ? SHORTLIST_FACTOR * perProbe : perProbe;
  const rows = await scoreTexts(tx, query, listed, others);

  const kept = rows.filter(({ listedBy }) => listedBy < 0);
  for (const probe of terms[0]!.weights.keys()) {
    const ranOut = rows.filter(({ listedBy }) => listedBy === probe).length < listed;
    // A narrow scope can leave too few among the best postings. Then all are read.
    if (ranOut && terms.some(({ depth, weights }) => depth !== undefined && weights[probe]! > 0))
      return findByKeyword(tx, { ...query, terms: terms.map(({ term, weights }) => ({ term, weights })) }, others);
    const best = rows
      .filter(({ listedBy, scores }) => listedBy === probe && scores[probe]! > 0)
      .sort((a, b) => b.scores[probe]! - a.scores[probe]! || Number(a.id) - Number(b.id));
    kept.push(...best.slice(0, perProbe));
  }
  return new Map(kept.map(({ id, scores }) => [id, scores]));
}
