import { type SQL, sql } from 'drizzle-orm';
import { toSql } from 'pgvector';
import type { Database } from '../types.ts';
import { type EmbeddingModel, indexedForm, isOfModel } from './embeddings.ts';
import { CHUNKS } from './search.ts';

async function firstRow<Row extends Record<string, unknown>>(db: Database, query: SQL): Promise<Row> {
  return (await db.execute<Row>(query)).rows[0] as Row;
}

export function describeDatabase(db: Database): Promise<{ version: string; bytes: number }> {
  return firstRow(
    db,
    sql`select split_part(current_setting('server_version'), ' ', 1) as version,
      pg_database_size(current_database())::float as bytes`,
  );
}

/** Every secret that staff have stored, with where it is used. */
export async function listSealedSecrets(db: Database): Promise<{ place: string; sealed: string }[]> {
  const { rows } = await db.execute<{ place: string; sealed: string }>(sql`
    select 'the setting ' || secret.key as place, secret.value as sealed
    from settings, jsonb_each_text(settings.value) secret where settings.key = 'consoleSecrets'
    union all select 'the chat model', value ->> 'sealedKey' from settings where key = 'chatModel' and value ? 'sealedKey'
    union all select 'the tool ' || name, sealed_secret from tools where sealed_secret is not null
    union all select 'the tool server ' || name, sealed_secret from tool_servers where sealed_secret is not null`);
  return rows;
}

/** How many chunks answer now, and the documents of those that lack each thing that search needs. */
export function inspectChunksInForce(
  db: Database,
  model: EmbeddingModel,
  now: Date,
): Promise<{ chunks: number; noText: string[]; noPostings: string[]; noVector: string[] }> {
  const inForce = sql`r.in_force @> ${now}::timestamptz`;
  const sourcesWhere = (lacks: SQL): SQL => sql`array(
    select distinct d.source from ${CHUNKS} left join search_texts t on t.id = c.search_text_id
    where ${inForce} and (${lacks}))`;
  return firstRow(
    db,
    sql`select (select count(*)::int from ${CHUNKS} where ${inForce}) as chunks,
      ${sourcesWhere(sql`t.id is null`)} || array(
        select d.source from revisions r join documents d on d.id = r.document_id
        left join (select revision_id, count(*) from chunks group by 1) held on held.revision_id = r.id
        where ${inForce} and r.chunk_count > coalesce(held.count, 0) and (held.count is not null or not exists (
          select from documents part where part.part_of = d.source))) as "noText",
      array(
        select distinct d.source from ${CHUNKS} join search_texts t on t.id = c.search_text_id
        left join (select search_text_id, count(*) from postings group by 1) posted on posted.search_text_id = t.id
        where ${inForce} and coalesce(posted.count, 0) <> cardinality(t.terms)) as "noPostings",
      ${sourcesWhere(sql`not exists (
        select from embeddings e where e.search_text_id = c.search_text_id and ${isOfModel(model)})`)} as "noVector"`,
  );
}

/** One statement, so that an ingest under way cannot make the counts seem to differ. */
export function inspectTermCounts(db: Database): Promise<{ terms: number; wrong: number; totalsAgree: boolean }> {
  return firstRow(
    db,
    sql`select count(*)::int as terms,
      (count(*) filter (where coalesce(terms.text_count, 0) <> coalesce(posted.count, 0)))::int as wrong,
      (select array[count(*), coalesce(sum(length), 0)] from search_texts)
        = coalesce((select array[text_count, total_length] from keyword_totals), '{0, 0}') as "totalsAgree"
    from terms full join (select term, count(*) from postings group by term) posted using (term)`,
  );
}

export async function hasValidVectorIndex(db: Database, model: EmbeddingModel): Promise<boolean> {
  const { rows } = await db.execute(sql`
    select from pg_index where indexrelid = to_regclass(${`embeddings_hnsw_${model.id}`}) and indisvalid and indisready`);
  return rows.length > 0;
}

/** Looks up the oldest and newest vectors in the index. An equal vector of another text counts as found. */
export function probeVectorIndex(
  db: Database,
  model: EmbeddingModel,
  each: number,
): Promise<{ tried: number; found: number }> {
  const some = (order: SQL): SQL =>
    sql`(select vector from embeddings where ${isOfModel(model)} order by search_text_id ${order} limit ${each})`;
  return db.transaction(async (tx) => {
    const { rows: stored } = await tx.execute<{ values: number[] }>(
      sql`select vector::real[] as values from (${some(sql`asc`)} union ${some(sql`desc`)}) probes`,
    );
    await tx.execute(sql`set local enable_sort = off; set local jit = off; set local hnsw.ef_search = 200`);
    let found = 0;
    for (const { values } of stored) {
      const probe = sql`${toSql(values)}::vector`;
      const { rows } = await tx.execute<{ distance: number }>(sql`
        select vector <=> ${probe} as distance from embeddings where ${isOfModel(model)}
        order by ${indexedForm(model, sql`vector`)} <=> ${indexedForm(model, probe)} limit 10`);
      if (rows.some(({ distance }) => distance < 1e-5)) found++;
    }
    return { tried: stored.length, found };
  });
}

/** A running job reports twice a second. A queued one is stuck only when nothing of its kind has moved either. */
export function countJobs(db: Database, quietSince: Date): Promise<{ open: number; stuck: number; failed: number }> {
  return firstRow(
    db,
    sql`select (count(*) filter (where state in ('queued', 'running')))::int as open,
      (count(*) filter (where updated_at < ${quietSince} and (state = 'running' or state = 'queued'
        and kind not in (select kind from jobs where attempts > 0 and updated_at >= ${quietSince}))))::int as stuck,
      (count(*) filter (where state = 'failed' and code is distinct from 'cancelled'))::int as failed
    from jobs`,
  );
}
