import { type SQL, sql } from 'drizzle-orm';
import { toSql } from 'pgvector';
import { taughtQuestions } from '../schema/gaps.ts';
import type { Database } from '../types.ts';
import { CHUNKS, inScope, type Passage, PASSAGE_COLUMNS, type Scope, searchable } from './search.ts';

export const TAUGHT_STATES = ['active', 'replaced', 'changed', 'internal', 'not_in_force'] as const;

/** A passage as a search result names it. */
export type NamedPassage = { documentId: string; heading: string; text: string };

export type TaughtQuestion = NamedPassage & {
  id: string;
  question: string;
  source: string;
  title: string;
  state: (typeof TAUGHT_STATES)[number];
  taughtAt: Date;
};

export type TaughtLink = { id: string; question: string; taughtAt: Date; passage: Passage };

/**
 * The text of a chunk `c` without the heading lines that it opens with. Those depend on where its section stands:
 * the first also gets the title.
 */
const BODY = sql`array_to_string((string_to_array(c.text, chr(10)))
  [1 + jsonb_array_length(jsonb_path_query_array(c.spans, '$[*] ? (@.kind == "heading")')):], chr(10))`;

/** Each taught question `t` with the chunks, of any revision, that are its passage. `is true` spares the others a `BODY`. */
const LINKS = sql`${CHUNKS} join taught_questions t
  on t.document_id = d.id and t.heading_path = c.heading_path and (t.text = ${BODY}) is true`;

export async function hasTaughtQuestions(db: Database): Promise<boolean> {
  return (await db.execute(sql`select 1 from taught_questions limit 1`)).rows.length > 0;
}

/** Those whose passage is in scope: the same wording first, then by meaning. Of one wording, the last taught. */
export async function listNearestTaught(
  db: Database,
  near: { wordingKey: string; vector: number[]; minCosine: number; scope: Scope; limit: number },
): Promise<TaughtLink[]> {
  const cosine = sql`1 - (t.vector <=> ${toSql(near.vector)}::vector)`;
  const { rows } = await db.execute<{ id: string; question: string; taughtAt: string; passage: Passage }>(sql`
    select id, question, to_json(taught_at) as "taughtAt",
      (select to_json(found) from (select ${PASSAGE_COLUMNS} from ${CHUNKS} where c.id = chunk_id) found) as passage
    from (
      select distinct on (t.wording_key) t.id, t.question, t.wording_key, t.taught_at, c.id as chunk_id, ${cosine} as cosine
      from ${LINKS}
      where ${inScope(near.scope)} and (t.wording_key = ${near.wordingKey} or ${cosine} >= ${near.minCosine})
      order by t.wording_key, t.taught_at desc, t.id, c.position
    ) latest
    order by wording_key = ${near.wordingKey} desc, cosine desc limit ${near.limit}`);
  return rows.map((row) => ({ ...row, taughtAt: new Date(row.taughtAt) }));
}

/** Returns its id, or nothing when no such passage is in scope. Teaching it again makes it the last taught. */
export async function saveTaughtQuestion(
  db: Database,
  { text: question, wordingKey, vector }: { text: string; wordingKey: string; vector: number[] },
  { documentId, heading, text }: NamedPassage,
  scope: Scope,
): Promise<string | undefined> {
  const { rows } = await db.execute<{ id: string }>(sql`
    insert into ${taughtQuestions} (question, wording_key, vector, taught_at, document_id, heading_path, text, passage_hash)
    select ${question}, ${wordingKey}, ${toSql(vector)}::vector, ${scope.asOf}::timestamptz, d.id, c.heading_path, ${BODY},
      encode(sha256(convert_to(array_append(c.heading_path, ${BODY})::text, 'utf8')), 'base64')
    from ${CHUNKS}
    where d.id = ${documentId} and array_to_string(c.heading_path, ' > ') = ${heading} and c.text = ${text}
      and ${searchable(scope)}
    limit 1
    on conflict on constraint taught_questions_once do update set taught_at = excluded.taught_at
    returning id`);
  return rows[0]?.id;
}

async function selectTaught(db: Database, now: Date, where: SQL, page: SQL): Promise<TaughtQuestion[]> {
  const forCustomers = inScope({ asOf: now, audience: 'customer' });
  const forStaff = inScope({ asOf: now, audience: 'staff' });
  const { rows } = await db.execute<Omit<TaughtQuestion, 'taughtAt'> & { taughtAt: string }>(sql`
    select own.id, question, document_id as "documentId", source, array_to_string(heading_path, ' > ') as heading, text,
      to_json(taught_at) as "taughtAt",
      (select title from revisions r where r.document_id = own.document_id order by ${forStaff} desc, number desc limit 1),
      case
        when exists (select from ${LINKS}
          where t.wording_key = own.wording_key and t.taught_at > own.taught_at and ${forCustomers}) then 'replaced'
        when not exists (select from revisions r where r.document_id = own.document_id and ${forStaff}) then 'not_in_force'
        when not exists (select from ${LINKS} where t.id = own.id and ${forStaff}) then 'changed'
        when not exists (select from ${LINKS} where t.id = own.id and ${forCustomers}) then 'internal'
        else 'active'
      end as state
    from (select * from taught_questions where ${where} order by taught_at desc, id ${page}) own
      join documents on documents.id = own.document_id
    order by taught_at desc, own.id`);
  return rows.map((row) => ({ ...row, taughtAt: new Date(row.taughtAt) }));
}

/** Newest first, each with how it stands for customers. */
export function listTaughtQuestions(db: Database, now: Date, limit: number, offset: number): Promise<TaughtQuestion[]> {
  return selectTaught(db, now, sql`true`, sql`limit ${limit} offset ${offset}`);
}

export async function getTaughtQuestion(db: Database, now: Date, id: string): Promise<TaughtQuestion | undefined> {
  return (await selectTaught(db, now, sql`id = ${id}`, sql`limit 1`))[0];
}

export async function deleteTaughtQuestion(db: Database, id: string): Promise<void> {
  await db.execute(sql`delete from ${taughtQuestions} where id = ${id}`);
}
