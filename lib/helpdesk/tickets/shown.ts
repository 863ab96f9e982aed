import type { Ticket } from '../../../db/queries/tickets.ts';
import type { Database } from '../../../db/types.ts';
import { type Assignee, listAssignees } from './assignees.ts';
import { listDepartments } from './departments.ts';

export interface ShownTicket extends Omit<Ticket, 'triageDue' | 'ownDepartmentId' | 'assigneeId'> {
  departmentId: string;
  departmentName: string;
  assignee: Assignee | null;
}

/** Tickets as the API and the webhook give them. */
export async function showTickets(db: Database, tickets: Ticket[]): Promise<ShownTicket[]> {
  const departments = await listDepartments(db);
  const assignees = await listAssignees(db);
  return tickets.map(({ triageDue: _, ownDepartmentId, assigneeId, ...shown }) => {
    const named = (id: string | null) => departments.find((department) => department.id === id);
    const department = named(ownDepartmentId) ?? named(shown.department)!;
    const assignee = assignees.find(({ id }) => id === assigneeId) ?? null;
    return { ...shown, departmentId: department.id, departmentName: department.name, assignee };
  });
}

export const showTicket = async (db: Database, ticket: Ticket): Promise<ShownTicket> =>
  (await showTickets(db, [ticket]))[0]!;
