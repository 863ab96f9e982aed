import { type SQL, sql } from 'drizzle-orm';
import { toSql } from 'pgvector';
import { curatedWordings } from '../schema/gaps.ts';
import type { Database } from '../types.ts';
import { inScope, type Passage, PASSAGE_COLUMNS, type Scope } from './search.ts';

export type CuratedWording = { revisionId: string; wording: string; vector: number[] | null };

export type CuratedAnswer = {
  id: string;
  source: string;
  revision: number;
  question: string;
  wordings: string[];
  answer: string;
  updatedAt: Date;
};

/** A revision's bytes are the answer, and its metadata holds the question and the other wordings. */
const CURATED = sql`documents d join revisions r on r.document_id = d.id and d.origin = 'curated'`;
const QUESTION = sql`coalesce(r.attributes #>> '{metadata,question}', r.title)`;
const WORDINGS = sql`jsonb_path_query_array(r.attributes, '$.metadata.wordings[*] ? (@.type() == "string")')`;
const ANSWER = sql`convert_from(r.original, 'utf8')`;

export async function hasCuratedAnswers(db: Database): Promise<boolean> {
  return (await db.execute(sql`select 1 from documents where origin = 'curated' limit 1`)).rows.length > 0;
}

const EACH_WORDING = sql`${CURATED}
  cross join jsonb_array_elements_text(to_jsonb(${QUESTION}) || ${WORDINGS}) with ordinality as listed(wording, place)
  left join curated_wordings w on w.document_id = d.id and w.text_hash = md5(wording)`;

async function selectWordings(db: Database, where: SQL, order: SQL): Promise<CuratedWording[]> {
  const { rows } = await db.execute<{ revisionId: string; wording: string; vector: string | null }>(sql`
    select r.id as "revisionId", wording, w.vector from ${EACH_WORDING} where ${where} ${order}`);
  return rows.map((row) => ({ ...row, vector: row.vector === null ? null : JSON.parse(row.vector) }));
}

/** The same wording first, then by meaning. One with no stored vector counts as being at `unknownCosine`. */
export function listNearestWordings(
  db: Database,
  near: { wordingKey: string; vector: number[]; unknownCosine: number; scope: Scope; limit: number },
): Promise<CuratedWording[]> {
  const cosine = sql`coalesce(1 - (w.vector <=> ${toSql(near.vector)}::vector), ${near.unknownCosine})`;
  return selectWordings(
    db,
    inScope(near.scope),
    sql`order by w.wording_key = ${near.wordingKey} desc nulls last, ${cosine} desc, d.updated_at desc
      limit ${near.limit}`,
  );
}

/** An answer's question, then its other wordings. */
export const listWordingsOf = (db: Database, revisionId: string): Promise<CuratedWording[]> =>
  selectWordings(db, sql`r.id = ${revisionId}`, sql`order by listed.place`);

/** The whole answer as one passage, under its question. */
export async function getCuratedPassage(
  db: Database,
  revisionId: string,
): Promise<{ passage: Passage; savedAt: Date } | undefined> {
  const { rows } = await db.execute<Passage & { question: string; answer: string; savedAt: string }>(sql`
    select ${PASSAGE_COLUMNS}, ${QUESTION} as question, ${ANSWER} as answer, to_json(d.updated_at) as "savedAt"
    from ${CURATED} left join chunks c on c.revision_id = r.id and c.position = 0 where r.id = ${revisionId}`);
  if (!rows[0]) return undefined;
  const { question, answer, savedAt, ...first } = rows[0];
  const whole = { title: question, text: answer, position: 0, section: 0, headingPath: [], page: null };
  return {
    passage: { ...first, ...whole, spans: [{ kind: 'paragraph', start: 0, end: answer.length }] },
    savedAt: new Date(savedAt),
  };
}

async function selectAnswers(db: Database, now: Date, where: SQL, page: SQL): Promise<CuratedAnswer[]> {
  const { rows } = await db.execute<Omit<CuratedAnswer, 'updatedAt'> & { updatedAt: string }>(sql`
    select d.id, d.source, r.number as revision, ${QUESTION} as question, ${WORDINGS} as wordings,
      ${ANSWER} as answer, to_json(d.updated_at) as "updatedAt"
    from ${CURATED} where r.in_force @> ${now}::timestamptz and ${where} order by d.created_at desc, d.id ${page}`);
  return rows.map((row) => ({ ...row, updatedAt: new Date(row.updatedAt) }));
}

/** Those in force, newest first. */
export function listCuratedAnswers(db: Database, now: Date, limit: number, offset: number): Promise<CuratedAnswer[]> {
  return selectAnswers(db, now, sql`true`, sql`limit ${limit} offset ${offset}`);
}

export async function getCuratedAnswer(
  db: Database,
  now: Date,
  by: { id: string } | { wordingKey: string },
): Promise<CuratedAnswer | undefined> {
  const where =
    'id' in by
      ? sql`d.id = ${by.id}`
      : sql`exists (select from curated_wordings w
          where w.document_id = d.id and w.text_hash = md5(${QUESTION}) and w.wording_key = ${by.wordingKey})`;
  return (await selectAnswers(db, now, where, sql`limit 1`))[0];
}

export async function saveWordingVectors(
  db: Database,
  documentId: string,
  wordings: { text: string; wordingKey: string; vector: number[] }[],
): Promise<void> {
  await db
    .insert(curatedWordings)
    .values(wordings.map(({ text, ...wording }) => ({ ...wording, documentId, textHash: sql`md5(${text})` })))
    .onConflictDoNothing();
}
