import { and, asc, desc, eq, gt, inArray, isNull, lt, ne, type SQL, sql } from 'drizzle-orm';
import { messages } from '../schema/conversations.ts';
import { DEPARTMENTS, tickets, WAITING } from '../schema/tickets.ts';
import type { Database } from '../types.ts';
import { textQueryOf } from './conversation-list.ts';
import type { Message } from './conversations.ts';
import type { Ticket } from './tickets.ts';

type Exact = 'state' | 'department' | 'priority' | 'urgent' | 'awaitsReply' | 'conversationId' | 'assigneeId';

/** An `assigneeId` of null asks for the unassigned. */
export interface TicketFilter extends Partial<Pick<Ticket, Exact>> {
  departmentId?: string;
  search?: string;
  order?: 'newest' | 'oldest';
}

export type WaitingCounts = { waiting: number; mine: number; unassigned: number };
export type LastMessage = Pick<Message, 'role' | 'authorName' | 'text' | 'createdAt'>;

const PREVIEW_LENGTH = 200;
/** A search reads this many tickets in order before it turns to the index. */
const FIRST_TICKETS = 1000;

function inDepartment(id: string): SQL | undefined {
  const standard = DEPARTMENTS.find((value) => value === id);
  return standard
    ? and(eq(tickets.department, standard), isNull(tickets.ownDepartmentId))
    : eq(tickets.ownDepartmentId, id);
}

function conditionsOf(filter: TicketFilter, after?: number): SQL {
  const exact = (['state', 'department', 'priority', 'urgent', 'awaitsReply', 'conversationId', 'assigneeId'] as const)
    .map((name) => ({ column: tickets[name], value: filter[name] }))
    .filter(({ value }) => value !== undefined)
    .map(({ column, value }) => (value === null ? isNull(column) : eq(column, value!)));
  return and(
    sql`true`,
    ...exact,
    filter.departmentId === undefined ? undefined : inDepartment(filter.departmentId),
    after === undefined ? undefined : (filter.order === 'oldest' ? gt : lt)(tickets.number, after),
  )!;
}

/**
 * The planner cannot tell how common a prefix is. A common word fills the page from the first tickets, and a word
 * that does not is rare enough to go by the index. Each `offset 0` keeps the planner to that order of work.
 */
async function searchIds(tx: Database, search: string, where: SQL, order: SQL, limit: number): Promise<string[]> {
  const query = await textQueryOf(tx, search);
  if (!query) return [];
  await tx.execute(sql`select set_config('enable_seqscan', 'off', true), set_config('jit', 'off', true)`);
  const matches = sql`words @@ ${query}::tsquery`;
  const idsFrom = async (found: SQL): Promise<string[]> =>
    (await tx.execute<{ id: string }>(sql`select id from ${found} order by ${order} limit ${limit}`)).rows.map(
      ({ id }) => id,
    );

  const first = await idsFrom(sql`
    (select id, number from tickets where ${where} order by ${order} limit ${FIRST_TICKETS}) tickets
    where (select ${matches} from (select words from ticket_words where ticket_id = tickets.id offset 0) own)`);
  if (first.length === limit) return first;
  return idsFrom(sql`
    (select ticket_id from ticket_words where ${matches} offset 0) found,
    lateral (select * from (select * from tickets where id = found.ticket_id offset 0) tickets where ${where}) tickets`);
}

/** Newest first unless the filter says otherwise, starting after the ticket numbered `after`. */
export async function listTickets(
  db: Database,
  filter: TicketFilter,
  limit: number,
  after?: number,
): Promise<Ticket[]> {
  const { search } = filter;
  const where = conditionsOf(filter, after);
  const order = (filter.order === 'oldest' ? asc : desc)(tickets.number);
  const read = (wanted?: SQL): Promise<Ticket[]> => db.select().from(tickets).where(wanted).orderBy(order).limit(limit);
  if (!search) return read(where);
  const number = /^#(\d{1,15})$/.exec(search)?.[1];
  if (number) return read(and(where, eq(tickets.number, Number(number))));
  return read(inArray(tickets.id, await db.transaction((tx) => searchIds(tx, search, where, order, limit))));
}

/** Open tickets in which the customer had the last word. No count goes past `most`. */
export async function countWaiting(db: Database, memberId: string | undefined, most: number): Promise<WaitingCounts> {
  const count = (whose: SQL): SQL =>
    sql`(select count(*)::int from (select from tickets where ${WAITING} and ${whose} order by number desc limit ${most}) found)`;
  const { rows } = await db.execute<WaitingCounts>(sql`
    select ${count(sql`true`)} as waiting, ${count(isNull(tickets.assigneeId))} as unassigned,
      ${count(memberId ? eq(tickets.assigneeId, memberId) : sql`false`)} as mine`);
  return rows[0]!;
}

/** The start of what a customer or an agent last wrote in each, by the ticket's id. */
export async function listLastMessages(db: Database, ids: string[]): Promise<Map<string, LastMessage>> {
  const { role, authorName, createdAt } = messages;
  const last = db
    .select({ role, authorName, createdAt, text: sql<string>`left(${messages.text}, ${PREVIEW_LENGTH})`.as('preview') })
    .from(messages)
    .where(
      and(
        eq(messages.conversationId, tickets.conversationId),
        ne(role, 'assistant'),
        sql`${createdAt} <= coalesce(${tickets.closedAt}, 'infinity')`,
      ),
    )
    .orderBy(desc(messages.sequence))
    .limit(1)
    .as('last');
  const rows = await db
    .select({
      id: tickets.id,
      role: last.role,
      authorName: last.authorName,
      text: last.text,
      createdAt: last.createdAt,
    })
    .from(tickets)
    .innerJoinLateral(last, sql`true`)
    .where(inArray(tickets.id, ids));
  return new Map(rows.map(({ id, ...message }) => [id, message]));
}
