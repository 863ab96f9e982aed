import { sql } from 'drizzle-orm';
import type { Database } from '../types.ts';

export type RecentMessage = {
  conversationId: string;
  role: 'user' | 'assistant';
  text: string;
  /** For an answer: the documents it cited, how likely its question was a follow-up, and whether a model reworded it. */
  cited: string[];
  followUp: number;
  wasRewritten: boolean;
};

/** The last questions and answers of the latest conversations. The latest comes first, with its messages in order. */
export async function listRecentMessages(
  db: Database,
  limits: { conversations: number; messagesOfEach: number },
): Promise<RecentMessage[]> {
  const { rows } = await db.execute<RecentMessage>(sql`
    select c.id as "conversationId", m.role, m.text, jsonb_path_query_array(m.sources, '$[*].documentId') as cited,
      coalesce((m.record #>> '{parts,0,followUp}')::float, 0) as "followUp",
      m.record #> '{timingsMs,rewrite}' is not null as "wasRewritten"
    from (select id, updated_at from conversations order by updated_at desc limit ${limits.conversations}) c,
      lateral (select sequence, role, text, sources, record from messages
               where conversation_id = c.id and role <> 'agent' and status in ('answered', 'refused')
               order by sequence desc limit ${limits.messagesOfEach}) m
    order by c.updated_at desc, c.id, m.sequence`);
  return rows;
}
