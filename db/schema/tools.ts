import { boolean, index, jsonb, pgTable, text, uuid } from 'drizzle-orm/pg-core';
import { instant } from './columns.ts';
import { conversations } from './conversations.ts';

export type ToolArguments = Record<string, unknown>;

export interface HttpEndpoint {
  method: 'GET' | 'POST' | 'PUT' | 'PATCH' | 'DELETE';
  /** With `{name}` where an argument goes. */
  url: string;
  /** The header that carries the secret. */
  secretHeader: string;
}

export interface RemoteTool {
  name: string;
  /** The argument that is hidden from the model and filled with the customer's id. */
  customerArgument?: string;
}

export const toolServers = pgTable('tool_servers', {
  id: uuid().primaryKey().defaultRandom(),
  name: text().notNull(),
  url: text().notNull(),
  sealedSecret: text(),
  createdAt: instant().notNull(),
});

/** An HTTP endpoint, or a tool of an MCP server as it was described when an admin allowed it. */
export const tools = pgTable('tools', {
  id: uuid().primaryKey().defaultRandom(),
  name: text().notNull().unique(),
  title: text().notNull(),
  description: text().notNull(),
  inputSchema: jsonb().$type<Record<string, unknown>>().notNull(),
  changes: boolean().notNull(),
  needsCustomer: boolean().notNull(),
  http: jsonb().$type<HttpEndpoint>(),
  sealedSecret: text(),
  serverId: uuid().references(() => toolServers.id, { onDelete: 'cascade' }),
  remote: jsonb().$type<RemoteTool>(),
  createdAt: instant().notNull(),
});

/** A call that waits for the customer's yes. Whoever deletes the row may make it, so it is made once. */
export const proposedCalls = pgTable(
  'proposed_calls',
  {
    conversationId: uuid()
      .primaryKey()
      .references(() => conversations.id, { onDelete: 'cascade' }),
    /** The answer that showed the arguments. */
    messageId: uuid().notNull(),
    toolId: uuid()
      .notNull()
      .references(() => tools.id, { onDelete: 'cascade' }),
    arguments: jsonb().$type<ToolArguments>().notNull(),
    expiresAt: instant().notNull(),
  },
  (table) => [index().on(table.toolId)],
);
