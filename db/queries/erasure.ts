import { eq, inArray, type SQL, sql } from 'drizzle-orm';
import { conversations } from '../schema/conversations.ts';
import type { Database } from '../types.ts';

export type Erasure = { conversationId: string } | { customerId: string } | { email: string } | { before: Date };

function condition(which: Erasure): SQL {
  if ('conversationId' in which) return eq(conversations.id, which.conversationId);
  if ('customerId' in which) return eq(conversations.customerId, which.customerId);
  // Age alone does not end a conversation whose customer is still waiting.
  if ('before' in which)
    return sql`${conversations.updatedAt} < ${which.before} and ${conversations.id} not in (select conversation_id from tickets where state = 'open')`;
  // The whole address, so that ann@ does not erase joann@.
  const written = String.raw`(^|[^\w.+-])${which.email.replace(/\W/g, '\\$&')}(?![\w-]|\.\w)`;
  return sql`${conversations.id} in (
    select conversation_id from tickets where lower(email) = ${which.email} or array_to_string(notes, ' ') ~* ${written}
    union select conversation_id from messages where role = 'user' and text ~* ${written} or comment ~* ${written})`;
}

export async function deleteConversations(db: Database, which: Erasure, limit: number): Promise<number> {
  const some = db.select({ id: conversations.id }).from(conversations).where(condition(which)).limit(limit);
  return (await db.delete(conversations).where(inArray(conversations.id, some)).returning({ id: conversations.id }))
    .length;
}
