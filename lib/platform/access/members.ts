import {
  countAdmins,
  deleteMember,
  findMember,
  type Invitation,
  listInvitations,
  listMembers,
  lockTeam,
  type Member,
  setRole,
} from '../../../db/queries/members.ts';
import type { Role } from '../../../db/schema/access.ts';
import type { Database } from '../../../db/types.ts';
import { FootnoteError } from '../../common/index.ts';
import type { PlatformContext } from '../context.ts';

export async function requireMember(db: Database, id: string): Promise<Member> {
  const member = await findMember(db, { id });
  if (!member) throw new FootnoteError('not_found', 'There is no such member. List them with GET /api/members.');
  return member;
}

function keepingAnAdmin(app: PlatformContext, id: string, change: (tx: Database) => Promise<void>): Promise<Member> {
  return app.db.transaction(async (tx) => {
    await lockTeam(tx);
    const member = await requireMember(tx, id);
    await change(tx);
    if (member.role === 'admin' && (await countAdmins(tx)) === 0)
      throw new FootnoteError('conflict', 'This is the only admin. Make someone else an admin first.');
    return member;
  });
}

export async function changeRole(app: PlatformContext, id: string, role: Role): Promise<Member> {
  return { ...(await keepingAnAdmin(app, id, (tx) => setRole(tx, id, role))), role };
}

/** Their sessions end at once. */
export function removeMember(app: PlatformContext, id: string): Promise<Member> {
  return keepingAnAdmin(app, id, (tx) => deleteMember(tx, id));
}

export async function getTeam(app: PlatformContext): Promise<{ members: Member[]; invitations: Invitation[] }> {
  return { members: await listMembers(app.db), invitations: await listInvitations(app.db, app.now()) };
}
