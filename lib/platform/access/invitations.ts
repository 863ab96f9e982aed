import {
  countAdmins,
  deleteInvitation,
  deleteSpentInvitations,
  findInvitation,
  findMember,
  insertMember,
  type Invitation,
  lockTeam,
  type Member,
  saveInvitation,
  setPassword,
} from '../../../db/queries/members.ts';
import type { Role } from '../../../db/schema/access.ts';
import type { Database } from '../../../db/types.ts';
import { FootnoteError } from '../../common/index.ts';
import type { AccessContext } from '../context.ts';
import { requireMember } from './members.ts';
import type { Caller } from './rights.ts';
import { hashToken, newToken } from './tokens.ts';

export interface IssuedLink extends Pick<Invitation, 'id' | 'email' | 'role' | 'expiresAt'> {
  /** The token is in the fragment, which reaches no log and no other site. */
  path: string;
}

const VALID_MS = 7 * 24 * 60 * 60 * 1000;

async function issueLink(
  app: AccessContext,
  invitation: Pick<Invitation, 'email' | 'role' | 'memberId'>,
  by?: Caller,
): Promise<IssuedLink> {
  const token = newToken();
  const { id, email, role, expiresAt } = await saveInvitation(app.db, {
    ...invitation,
    invitedBy: by?.member?.id ?? null,
    tokenHash: hashToken(token),
    expiresAt: new Date(app.now().getTime() + VALID_MS),
  });
  return { id, email, role, expiresAt, path: `/admin/join#${token}` };
}

/** Undefined once there is an admin. */
export async function inviteFirstAdmin(app: AccessContext): Promise<IssuedLink | undefined> {
  if ((await countAdmins(app.db)) > 0) return undefined;
  return issueLink(app, { email: null, role: 'admin', memberId: null });
}

export async function invite(app: AccessContext, by: Caller, email: string, role: Role): Promise<IssuedLink> {
  await assertNotMember(app.db, email);
  return issueLink(app, { email, role, memberId: null }, by);
}

export async function issuePasswordLink(app: AccessContext, by: Caller, memberId: string): Promise<IssuedLink> {
  const { email, role } = await requireMember(app.db, memberId);
  return issueLink(app, { email, role, memberId }, by);
}

export async function withdrawInvitation(app: AccessContext, id: string): Promise<Invitation> {
  const invitation = await deleteInvitation(app.db, id);
  if (!invitation) throw new FootnoteError('not_found', 'There is no such invitation. It may have been used.');
  return invitation;
}

export async function requireInvitation(db: Database, token: string, now: Date): Promise<Invitation> {
  const invitation = await findInvitation(db, hashToken(token), now);
  if (invitation) return invitation;
  throw new FootnoteError(
    'not_found',
    'This link has been used or has expired. Sign in, or ask an admin for a new one.',
  );
}

async function assertNotMember(db: Database, email: string): Promise<void> {
  if (await findMember(db, { email })) throw new FootnoteError('conflict', `${email} is already a member.`);
}

export async function acceptInvitation(
  app: AccessContext,
  { token, password, ...given }: { token: string; password: string; name?: string; email?: string },
): Promise<Member> {
  const now = app.now();
  // Checked before the slow hash, and again under the lock.
  await requireInvitation(app.db, token, now);
  const hash = await app.sessions.hashPassword(password);
  return app.db.transaction(async (tx) => {
    await lockTeam(tx);
    const invitation = await requireInvitation(tx, token, now);
    const member = invitation.memberId
      ? await requireMember(tx, invitation.memberId)
      : await addMember(tx, { name: given.name, email: invitation.email ?? given.email, role: invitation.role }, now);
    await setPassword(tx, member.id, hash, now);
    await deleteSpentInvitations(tx, member);
    return member;
  });
}

async function addMember(
  tx: Database,
  { name, email, role }: { name?: string; email?: string; role: Role },
  now: Date,
): Promise<Member> {
  if (!name || !email) throw new FootnoteError('invalid_request', `${name ? 'email' : 'name'} is required.`);
  await assertNotMember(tx, email);
  return insertMember(tx, { name, email, role }, now);
}
