import { and, asc, eq } from 'drizzle-orm';
import { proposedCalls, tools, toolServers } from '../schema/tools.ts';
import type { Database } from '../types.ts';

export type Tool = typeof tools.$inferSelect;
export type NewTool = Omit<typeof tools.$inferInsert, 'id'>;
export type ToolServer = typeof toolServers.$inferSelect;
export type ProposedCall = typeof proposedCalls.$inferSelect;

export function listTools(db: Database): Promise<Tool[]> {
  return db.select().from(tools).orderBy(asc(tools.name));
}

export async function findTool(db: Database, id: string): Promise<Tool | undefined> {
  return (await db.select().from(tools).where(eq(tools.id, id)))[0];
}

export async function insertTool(db: Database, tool: NewTool): Promise<Tool> {
  return (await db.insert(tools).values(tool).returning())[0]!;
}

/** What customers were asked to confirm was the tool as it stood, so that is dropped. */
export function updateTool(db: Database, id: string, changes: Partial<NewTool>): Promise<Tool | undefined> {
  return db.transaction(async (tx) => {
    await tx.delete(proposedCalls).where(eq(proposedCalls.toolId, id));
    return (await tx.update(tools).set(changes).where(eq(tools.id, id)).returning())[0];
  });
}

export async function deleteTool(db: Database, id: string): Promise<Tool | undefined> {
  return (await db.delete(tools).where(eq(tools.id, id)).returning())[0];
}

export function listToolServers(db: Database): Promise<ToolServer[]> {
  return db.select().from(toolServers).orderBy(asc(toolServers.createdAt));
}

export async function findToolServer(db: Database, id: string): Promise<ToolServer | undefined> {
  return (await db.select().from(toolServers).where(eq(toolServers.id, id)))[0];
}

export async function insertToolServer(db: Database, server: Omit<ToolServer, 'id'>): Promise<ToolServer> {
  return (await db.insert(toolServers).values(server).returning())[0]!;
}

export async function deleteToolServer(db: Database, id: string): Promise<void> {
  await db.delete(toolServers).where(eq(toolServers.id, id));
}

export async function saveProposedCall(db: Database, call: ProposedCall): Promise<void> {
  await db.insert(proposedCalls).values(call).onConflictDoUpdate({ target: proposedCalls.conversationId, set: call });
}

/** Of several who try at once, one gets it. */
export async function takeProposedCall(
  db: Database,
  conversationId: string,
  messageId?: string,
): Promise<ProposedCall | undefined> {
  const wanted = and(
    eq(proposedCalls.conversationId, conversationId),
    messageId ? eq(proposedCalls.messageId, messageId) : undefined,
  );
  return (await db.delete(proposedCalls).where(wanted).returning())[0];
}
