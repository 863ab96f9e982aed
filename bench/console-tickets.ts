import { sql } from 'drizzle-orm';
import { insertMember } from '../db/queries/members.ts';
import { listTickets } from '../db/queries/ticket-list.ts';
import { nameDepartment } from '../lib/helpdesk/tickets/departments.ts';
import { countWaitingTickets, pageOfTickets, type TicketSelection } from '../lib/helpdesk/tickets/inbox.ts';
import { getTicket } from '../lib/helpdesk/tickets/staff.ts';
import type { Caller } from '../lib/platform/index.ts';
import type { Footnote } from '../lib/runtime/footnote.ts';
import { COMMON_WORD, RARE_WORD, roll, UNSPACED_WORD } from './console-data.ts';

export type Reads = Record<string, (app: Footnote) => Promise<unknown>>;

const AGENTS = 10;
const PAGE = 50;
const LARGE_TABLES = ['tickets', 'ticket_words', 'messages', 'conversations'];

/** A ticket for every conversation. A tenth are open, half of those wait, and most have one of ten agents. */
async function fillTickets({ db }: Footnote, agentIds: string[], departmentId: string): Promise<void> {
  await db.execute(sql`delete from tickets`);
  await db.execute(sql`
    insert into tickets (conversation_id, state, awaits_reply, email, subject, department, own_department_id, priority,
      urgent, assignee_id, created_at, updated_at)
    select conversation_id, case when ${roll(7, 100)} < 10 then 'open' else 'closed' end, ${roll(7, 100)} < 5,
      'customer' || n || '@example.com', text, (array['BILLING', 'TECHNICAL', 'SHIPPING', 'GENERAL'])[1 + ${roll(8, 4)}],
      case when ${roll(9, 100)} = 0 then ${departmentId} end,
      case when ${roll(10, 100)} < 10 then 'HIGH' when ${roll(10, 100)} < 50 then 'MEDIUM' else 'LOW' end,
      ${roll(10, 100)} < 3, (${sql.param(agentIds)}::uuid[])[1 + ${roll(11, AGENTS + 2)}], created_at, created_at
    from (select *, row_number() over (order by sequence) as n from messages where role = 'user') asked order by n`);
  await db.execute(sql`vacuum analyze`);
}

/** Fills in the tickets, and gives the inbox's reads by name. */
export async function prepareTickets(app: Footnote, size: number): Promise<Reads> {
  const agents = [];
  for (let n = 1; n <= AGENTS; n++)
    agents.push(
      await insertMember(app.db, { name: `Agent ${n}`, email: `${n}@example.com`, role: 'agent' }, app.now()),
    );
  const { id: departmentId } = await nameDepartment(app, 'Legal');
  await fillTickets(
    app,
    agents.map(({ id }) => id),
    departmentId,
  );
  const by: Caller = { name: agents[0]!.email, scopes: ['tickets'], member: agents[0] };
  const deep = (await listTickets(app.db, { order: 'oldest' }, size / 10)).at(-1)!;

  const list = (selection: TicketSelection, after?: number) => async (on: Footnote) => {
    if ((await pageOfTickets(on, selection, by, PAGE + 1, after)).length === 0)
      throw new Error(`Nothing was found for ${JSON.stringify(selection)}.`);
  };
  return {
    'Waiting counts': (on) => countWaitingTickets(on, by),
    'Open (10%)': list({ state: 'open' }),
    'Open and mine': list({ state: 'open', assignee: 'me' }),
    'Open and unassigned': list({ state: 'open', assignee: 'none' }),
    'Needs a reply, oldest first': list({ state: 'open', awaitsReply: true, order: 'oldest' }),
    'Open and urgent, in Billing': list({ state: 'open', urgent: true, departmentId: 'BILLING' }),
    "The company's own department (1%)": list({ departmentId }),
    'All, 90% of the way down': list({}, deep.number),
    'Search, an email address': list({ search: `customer${size / 2}@example.com` }),
    'Search, a number': list({ search: `#${deep.number}` }),
    'Search, rare word (5 in all)': list({ search: RARE_WORD }),
    'Search, common word (20%)': list({ search: COMMON_WORD }),
    'Search, common word, open and mine': list({ search: COMMON_WORD, state: 'open', assignee: 'me' }),
    'Search, inside Chinese (1%)': list({ search: UNSPACED_WORD }),
    'One ticket': (on) => getTicket(on, deep.id),
  };
}

/** From Postgres's own counters: the indexes of the large tables that a read used, and any such table that it scanned. */
export function scansOf(app: Footnote, read: Reads[string]): Promise<string[]> {
  return app.db.transaction(async (db) => {
    const counters = async () => {
      const { rows } = await db.execute<{ name: string; scans: string }>(sql`
        select case when relkind = 'r' then 'SCAN OF ' else '' end || relname as name, pg_stat_get_xact_numscans(oid) as scans
        from pg_class left join pg_index on indexrelid = oid
        where coalesce(indrelid, oid)::regclass::text in ${LARGE_TABLES} order by relname`);
      return rows;
    };
    const before = await counters();
    await read({ ...app, db });
    return (await counters()).filter(({ scans }, place) => scans !== before[place]!.scans).map(({ name }) => name);
  });
}
