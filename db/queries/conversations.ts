import { and, desc, eq, inArray, isNull, or, sql } from 'drizzle-orm';
import { conversations, messages } from '../schema/conversations.ts';
import type { Database } from '../types.ts';

export type Conversation = typeof conversations.$inferSelect;
export type Message = typeof messages.$inferSelect;
export type NewMessage = Omit<typeof messages.$inferInsert, 'conversationId' | 'createdAt'>;

export async function createConversation(
  db: Database,
  conversation: { id: string; customerId?: string },
  now: Date,
): Promise<void> {
  await db.insert(conversations).values({ ...conversation, createdAt: now, updatedAt: now });
}

export async function findConversation(db: Database, id: string): Promise<Conversation | undefined> {
  return (await db.select().from(conversations).where(eq(conversations.id, id)))[0];
}

/** False when it already has one. */
export async function setCustomer(db: Database, id: string, customerId: string): Promise<boolean> {
  const unowned = and(eq(conversations.id, id), isNull(conversations.customerId));
  return (await db.update(conversations).set({ customerId }).where(unowned).returning()).length > 0;
}

/** The last `limit` messages, oldest first. */
export async function listMessages(db: Database, conversationId: string, limit: number): Promise<Message[]> {
  const newestFirst = await db
    .select()
    .from(messages)
    .where(eq(messages.conversationId, conversationId))
    .orderBy(desc(messages.sequence))
    .limit(limit);
  return newestFirst.reverse();
}

export async function findAnswer(db: Database, id: string): Promise<Message | undefined> {
  const isAnswer = and(eq(messages.id, id), eq(messages.role, 'assistant'));
  return (await db.select().from(messages).where(isAnswer))[0];
}

/** The last turns that say what the conversation is about, oldest first. */
export async function listTurns(
  db: Database,
  conversationId: string,
  limit: number,
): Promise<{ role: 'user' | 'assistant'; text: string }[]> {
  // The next message completes a tool's call, so both halves of that exchange count. They are stored at one instant.
  const askedForDetails = sql`${messages.status} = 'smalltalk' and ${messages.createdAt} in (
    select reply.created_at from messages reply
    where reply.conversation_id = ${conversationId} and reply.record -> 'askedFor' is not null)`;
  const newestFirst = await db
    .select({ role: messages.role, text: messages.text })
    .from(messages)
    .where(
      and(
        eq(messages.conversationId, conversationId),
        or(inArray(messages.status, ['answered', 'refused']), askedForDetails),
      ),
    )
    .orderBy(desc(messages.sequence))
    .limit(limit);
  return newestFirst.reverse().map(({ role, text }) => ({ role: role === 'user' ? role : 'assistant', text }));
}

export async function appendMessages(
  db: Database,
  conversationId: string,
  added: NewMessage[],
  now: Date,
  language?: string,
): Promise<void> {
  await db.transaction(async (tx) => {
    // Taking the row lock first keeps a question next to its answer when two arrive together.
    await tx.update(conversations).set({ updatedAt: now, language }).where(eq(conversations.id, conversationId));
    await tx
      .insert(messages)
      .values(added.map((message) => ({ language, ...message, conversationId, createdAt: now })));
  });
}

/** False when there is no such answer. */
export async function saveFeedback(
  db: Database,
  messageId: string,
  feedback: Pick<Message, 'helpful' | 'reason' | 'comment' | 'ratedAt'>,
): Promise<boolean> {
  const updated = await db
    .update(messages)
    .set(feedback)
    .where(and(eq(messages.id, messageId), eq(messages.role, 'assistant')))
    .returning({ id: messages.id });
  return updated.length > 0;
}
