import { type SQL, sql } from 'drizzle-orm';
import type { Database } from '../db/types.ts';

export const RARE_WORD = 'zeppelin';
export const COMMON_WORD = 'delivery';
export const UNSPACED_WORD = '退货';

const DAYS = 90;
const WORDINGS = 2000;
const WORDINGS_PER_GAP = 4;

/** A number from 0 to `range` - 1 that is fixed for each conversation `n`, and unrelated between salts. */
export const roll = (salt: number, range: number): SQL =>
  sql.raw(`(abs(hashint8extended(n, ${salt})) % ${range})::int`);

/** One question and its answer each, spread evenly over 90 days up to an hour ago. */
export async function fillConversations(db: Database, count: number, documentId: string): Promise<void> {
  await db.execute(sql`
    with made as materialized (
      select n, gen_random_uuid() as id, now() - interval '1 hour' - n * interval '1 day' * ${DAYS} / ${count} as at,
        case when ${roll(1, 100)} < 75 then 'answered' when ${roll(1, 100)} < 92 then 'refused'
          when ${roll(1, 100)} < 97 then 'smalltalk' else 'handoff' end as status,
        (array['delivery', 'refund', 'warranty', 'invoice', 'password'])[1 + ${roll(2, 5)}] as topic,
        case when n % (${count} / 5) = 0 then ' ' || ${RARE_WORD} when n % 100 = 1 then ' 我想退货怎么办' else '' end as extra
      from generate_series(${count}::bigint, 1, -1) as n
    ), opened as (
      insert into conversations (id, created_at, updated_at) select id, at, at from made
    ), handed_off as (
      insert into tickets (conversation_id, created_at, updated_at) select id, at, at from made where status = 'handoff'
    )
    insert into messages (id, conversation_id, role, text, status, mode, sources, record, helpful, created_at)
    select gen_random_uuid(), id, role, text, status, mode, sources, record, helpful, at
    from made, lateral (values
      (1, 'user', 'What is the ' || topic || ' rule for model ' || ${roll(3, WORDINGS / 5)} || '?' || extra,
        null, '[]'::jsonb, null::jsonb, null::boolean),
      (2, 'assistant', 'Our ' || topic || ' terms allow 30 days from the date on the receipt, if the item is unused. Case ' || n || '.',
        'model',
        case when status = 'answered' then jsonb_build_array(jsonb_build_object(
          'documentId', ${documentId}::text, 'source', 'terms.txt', 'text', repeat('A sentence of the passage. ', 12))) else '[]' end,
        jsonb_build_object('timingsMs', jsonb_build_object('total', 200 + ${roll(4, 50)} * ${roll(5, 50)}),
          'tokens', jsonb_build_object('input', 900, 'output', 60, 'cost', 0.0002)),
        case when status = 'answered' and ${roll(6, 100)} < 15 then ${roll(6, 100)} >= 3 end)
    ) as said (turn, role, text, mode, sources, record, helpful)
    order by n desc, turn`);
}

/** Stands in for grouping by the models, whose time goes by new wordings and not by conversations. */
export async function groupBySql(db: Database): Promise<void> {
  await db.execute(sql`
    with holders as materialized (
      select distinct on (wording_key) wording_key, message_id,
        md5((abs(hashtext(wording_key)) % ${WORDINGS / WORDINGS_PER_GAP})::text)::uuid as gap_id
      from gap_questions order by wording_key
    )
    update gap_questions asked set gap_id = holders.gap_id, same_as = nullif(holders.message_id, asked.message_id),
      vector = case when holders.message_id = asked.message_id then
        (select array_agg(random()) from generate_series(1, 384) where asked.text is not null)::vector end
    from holders where holders.wording_key = asked.wording_key`);
}
