import { randomUUID } from 'node:crypto';
import {
  deleteDepartment,
  listNamedDepartments,
  lockDepartments,
  saveDepartment,
} from '../../../db/queries/departments.ts';
import type { TicketChanges } from '../../../db/queries/tickets.ts';
import { DEPARTMENTS } from '../../../db/schema/tickets.ts';
import type { Database } from '../../../db/types.ts';
import { FootnoteError, MAX_DEPARTMENTS } from '../../common/index.ts';
import type { PlatformContext } from '../../platform/index.ts';

const STANDARD_NAMES = { BILLING: 'Billing', TECHNICAL: 'Technical', SHIPPING: 'Shipping', GENERAL: 'General' };

export interface Department {
  id: string;
  name: string;
  /** Whether it is one of the four that triage sorts into. */
  standard: boolean;
}

/** The standard four, then the company's own by name. */
export async function listDepartments(db: Database): Promise<Department[]> {
  const named = await listNamedDepartments(db);
  const standard = DEPARTMENTS.map((id) => ({
    id,
    name: named.find((row) => row.id === id)?.name ?? STANDARD_NAMES[id],
    standard: true,
  }));
  const own = named.filter(({ id }) => !standard.some((row) => row.id === id));
  return [...standard, ...own.map((row) => ({ ...row, standard: false }))];
}

function pick(all: Department[], id: string): Department {
  const department = all.find((row) => row.id === id);
  if (department) return department;
  throw new FootnoteError('not_found', 'There is no such department. It may have been deleted.');
}

/** What puts a ticket in this department. One of the company's own leaves `department` as it was. */
export async function movingTo(tx: Database, id: string): Promise<TicketChanges> {
  const department = DEPARTMENTS.find((value) => value === id);
  if (department) return { department, ownDepartmentId: null };
  await lockDepartments(tx);
  return { ownDepartmentId: pick(await listDepartments(tx), id).id };
}

/** Renames the department with this id, or with none adds one. */
export function nameDepartment(app: PlatformContext, name: string, id?: string): Promise<Department> {
  return app.db.transaction(async (tx) => {
    await lockDepartments(tx);
    const all = await listDepartments(tx);
    const department = id === undefined ? { id: randomUUID(), name, standard: false } : { ...pick(all, id), name };
    const others = all.filter((row) => row.id !== id);
    if (others.some((row) => row.name.localeCompare(name, 'en', { sensitivity: 'base' }) === 0))
      throw new FootnoteError('conflict', `There is already a department named ${name}.`);
    if (others.length >= MAX_DEPARTMENTS)
      throw new FootnoteError('conflict', `There can be at most ${MAX_DEPARTMENTS} departments. Delete one first.`);
    await saveDepartment(tx, department);
    return department;
  });
}

/** Its tickets go back to the standard department that each was in before. */
export function removeDepartment(app: PlatformContext, id: string): Promise<Department> {
  return app.db.transaction(async (tx) => {
    await lockDepartments(tx);
    const department = pick(await listDepartments(tx), id);
    if (department.standard)
      throw new FootnoteError('conflict', `New tickets are sorted into ${department.name}, so it can only be renamed.`);
    await deleteDepartment(tx, id);
    return department;
  });
}
