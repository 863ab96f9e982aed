import { inArray, sql } from 'drizzle-orm';
import { searchTexts } from '../schema/search.ts';
import type { Database } from '../types.ts';

export interface AnalysedText {
  hash: string;
  content: string;
  language?: string | null;
  terms: { term: string; spelling: string; frequency: number }[];
}

export interface KnownTerm {
  term: string;
  spelling: string;
  textCount: number;
}

/** Until the transaction ends, no other adds or removes a text. */
export async function lockKeywordIndex(tx: Database): Promise<void> {
  await tx.execute(sql`insert into keyword_totals default values on conflict (id) do update set id = true`);
}

export async function findSearchTextIds(db: Database, hashes: string[]): Promise<Map<string, number>> {
  const rows = await db
    .select({ hash: searchTexts.hash, id: searchTexts.id })
    .from(searchTexts)
    .where(sql`${searchTexts.hash} = any(${sql.param(hashes)})`);
  return new Map(rows.map(({ hash, id }) => [hash, id]));
}

/** Stores the texts that are new, with their postings and term statistics. */
export async function addSearchTexts(db: Database, texts: AnalysedText[]): Promise<void> {
  const lengthOf = (text: AnalysedText): number => text.terms.reduce((sum, { frequency }) => sum + frequency, 0);
  await db.transaction(async (tx) => {
    await lockKeywordIndex(tx);
    const inserted = await tx
      .insert(searchTexts)
      .values(
        texts.map((text) => ({
          ...text,
          terms: text.terms.map(({ term }) => term),
          frequencies: text.terms.map(({ frequency }) => frequency),
          length: lengthOf(text),
        })),
      )
      .onConflictDoNothing()
      .returning({ id: searchTexts.id, hash: searchTexts.hash, length: searchTexts.length });
    const byHash = new Map(texts.map((text) => [text.hash, text]));
    const rows = inserted.flatMap(({ id, hash, length }) => byHash.get(hash)!.terms.map((t) => ({ ...t, id, length })));
    const column = (name: keyof (typeof rows)[number]) => sql.param(rows.map((row) => row[name]));
    await tx.execute(sql`
      with added as (
        select * from unnest(${column('term')}::text[], ${column('spelling')}::text[], ${column('id')}::bigint[],
          ${column('frequency')}::int[], ${column('length')}::int[]) as added (term, spelling, id, frequency, length)
      ), posted as (
        insert into postings (term, search_text_id, frequency, length) select term, id, frequency, length from added
      ), counted as (
        insert into terms (term, spelling, text_count) select term, min(spelling), count(*) from added group by term
        on conflict (term) do update set text_count = terms.text_count + excluded.text_count
      )
      update keyword_totals set text_count = text_count + ${inserted.length},
        total_length = total_length + ${inserted.reduce((sum, { length }) => sum + length, 0)}`);
  });
}

/** Erases those of the texts that no chunk uses, with their postings and vectors. */
export async function removeUnusedSearchTexts(db: Database, ids: number[]): Promise<void> {
  await db.transaction(async (tx) => {
    await lockKeywordIndex(tx);
    // A locked text is one that a revision is taking into use at this moment.
    const { rows } = await tx.execute<{ term: string }>(sql`
      with removed as (
        delete from search_texts where id in (
          select id from search_texts t
          where id = any(${sql.param(ids)}) and not exists (select from chunks where search_text_id = t.id)
          for update skip locked)
        returning id, terms, length
      ), pairs as (
        select id, unnest(terms) as term from removed
      ), unposted as (
        delete from postings p using pairs where p.term = pairs.term and p.search_text_id = pairs.id
      ), totalled as (
        update keyword_totals set text_count = text_count - (select count(*) from removed),
          total_length = total_length - (select coalesce(sum(length), 0) from removed)
      )
      update terms set text_count = text_count - gone.count
      from (select term, count(*) from pairs group by term) gone where terms.term = gone.term
      returning terms.term`);
    await tx.execute(sql`delete from terms where text_count = 0 and term = any(${sql.param(rows.map((r) => r.term))})`);
  });
}

/** The texts up to the id `upTo` that no chunk uses, and the newest id of all. */
export async function findUnusedSearchTexts(db: Database, upTo: number): Promise<{ ids: number[]; newest: number }> {
  const { rows } = await db.execute<{ ids: number[]; newest: number }>(sql`
    select (select coalesce(max(id), 0)::float from search_texts) as newest, array(
      select id::float from search_texts t
      where id <= ${upTo} and not exists (select from chunks where search_text_id = t.id)) as ids`);
  return rows[0]!;
}

export async function getSearchTexts(db: Database, ids: number[]): Promise<{ id: number; content: string }[]> {
  return db
    .select({ id: searchTexts.id, content: searchTexts.content })
    .from(searchTexts)
    .where(inArray(searchTexts.id, ids));
}

export interface TermStatistics {
  textCount: number;
  averageLength: number;
  /** In how many texts each term stands. Unknown terms are absent. */
  counts: Record<string, number>;
}

export async function getTermStatistics(db: Database, wanted: string[]): Promise<TermStatistics> {
  const { rows } = await db.execute<Pick<TermStatistics, keyof TermStatistics>>(sql`
    select text_count::int as "textCount", total_length::float / greatest(text_count, 1) as "averageLength",
      (select coalesce(jsonb_object_agg(term, terms.text_count), '{}') from terms
       where term = any(${sql.param(wanted)})) as counts
    from keyword_totals`);
  const found = rows[0] ?? { textCount: 0, averageLength: 1, counts: {} };
  // Without a prototype, since "constructor" is a word like any other.
  return { ...found, counts: Object.assign(Object.create(null), found.counts) };
}

/** Terms that a misspelt one could stand for: those with its first letter and about its length. */
export async function findLookalikeTerms(db: Database, term: string): Promise<KnownTerm[]> {
  const { rows } = await db.execute<Pick<KnownTerm, keyof KnownTerm>>(sql`
    select term, spelling, text_count as "textCount" from terms
    where left(term, 1) = left(${term}, 1) and length(term) between ${term.length - 5} and ${term.length + 2}`);
  return rows;
}
