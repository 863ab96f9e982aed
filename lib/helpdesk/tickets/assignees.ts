import { listMembers } from '../../../db/queries/members.ts';
import { holdMember } from '../../../db/queries/ticket-team.ts';
import type { Role } from '../../../db/schema/access.ts';
import type { Database } from '../../../db/types.ts';
import { RIGHTS_OF } from '../../platform/index.ts';

export interface Assignee {
  id: string;
  name: string;
}

const worksOnTickets = ({ role }: { role: Role }): boolean => RIGHTS_OF[role].includes('tickets');

/** The members whom a ticket can be given to, by name. */
export async function listAssignees(db: Database): Promise<Assignee[]> {
  return (await listMembers(db))
    .filter(worksOnTickets)
    .map(({ id, name }) => ({ id, name }))
    .sort((a, b) => a.name.localeCompare(b.name));
}

/** Whether a ticket can be given to this member. If so, that holds until the transaction ends. */
export async function holdAssignee(tx: Database, id: string): Promise<boolean> {
  const member = await holdMember(tx, id);
  return member !== undefined && worksOnTickets(member);
}
