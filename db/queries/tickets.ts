import { and, desc, eq, inArray, ne, sql } from 'drizzle-orm';
import { conversations, messages } from '../schema/conversations.ts';
import { tickets } from '../schema/tickets.ts';
import type { Database } from '../types.ts';
import type { Message } from './conversations.ts';
import { inScope } from './search.ts';

export type Ticket = typeof tickets.$inferSelect;
export type TicketChanges = Partial<Omit<Ticket, 'id' | 'number' | 'conversationId'>>;

/** Every change to a conversation's tickets takes this lock first, so that they happen one at a time. */
export async function lockConversation(tx: Database, id: string): Promise<boolean> {
  const locked = await tx
    .select({ id: conversations.id })
    .from(conversations)
    .where(eq(conversations.id, id))
    .for('no key update');
  return locked.length > 0;
}

export async function insertTicket(db: Database, ticket: typeof tickets.$inferInsert): Promise<Ticket> {
  return (await db.insert(tickets).values(ticket).returning())[0]!;
}

export async function findTicket(db: Database, id: string): Promise<Ticket | undefined> {
  return (await db.select().from(tickets).where(eq(tickets.id, id)))[0];
}

/** Only a conversation's latest ticket can be open. */
export async function findLatestTicket(db: Database, conversationId: string): Promise<Ticket | undefined> {
  const own = eq(tickets.conversationId, conversationId);
  return (await db.select().from(tickets).where(own).orderBy(desc(tickets.number)).limit(1))[0];
}

export async function updateTicket(db: Database, id: string, changes: TicketChanges): Promise<Ticket> {
  return (await db.update(tickets).set(changes).where(eq(tickets.id, id)).returning())[0]!;
}

/** What staff have set stays. */
export async function saveTriage(db: Database, id: string, triage: TicketChanges): Promise<void> {
  await db
    .update(tickets)
    .set(triage)
    .where(and(eq(tickets.id, id), ne(tickets.triagedBy, 'staff')));
}

export function claimTicketsToTriage(db: Database, limit: number): Promise<Ticket[]> {
  const due = db.$with('due').as(
    db
      .select({ id: tickets.id })
      .from(tickets)
      .where(sql`${tickets.triageDue}`)
      .orderBy(tickets.number)
      .limit(limit)
      .for('no key update', { skipLocked: true }),
  );
  return db
    .with(due)
    .update(tickets)
    .set({ triageDue: false })
    .where(inArray(tickets.id, db.select().from(due)))
    .returning();
}

export function countAgentMessages(db: Database, conversationId: string): Promise<number> {
  return db.$count(messages, and(eq(messages.conversationId, conversationId), eq(messages.role, 'agent')));
}

export async function findTicketMessage(db: Database, id: string): Promise<Message | undefined> {
  return (await db.select().from(messages).where(eq(messages.id, id)))[0];
}

/** The newest thing that a person wrote after the message `seenId`. With an id that is not there, nothing was seen. */
export async function findUnseenMessage(
  db: Database,
  conversationId: string,
  seenId: string | null,
): Promise<Message | undefined> {
  const seen = sql`select sequence from messages where id = ${seenId} and conversation_id = ${conversationId}`;
  const unseen = sql`${messages.sequence} > coalesce((${seen}), 0)`;
  const wanted = and(eq(messages.conversationId, conversationId), ne(messages.role, 'assistant'), unseen);
  return (await db.select().from(messages).where(wanted).orderBy(desc(messages.sequence)).limit(1))[0];
}

/** The revisions of these documents that a customer could be answered from. */
export async function listPublicRevisions(
  db: Database,
  documentIds: string[],
  asOf: Date,
): Promise<{ documentId: string; revision: number }[]> {
  const { rows } = await db.execute<{ documentId: string; revision: number }>(sql`
    select d.id as "documentId", r.number as revision from revisions r join documents d on d.id = r.document_id
    where d.id = any(${sql.param(documentIds)}::uuid[]) and ${inScope({ asOf, audience: 'customer' })}`);
  return rows;
}
