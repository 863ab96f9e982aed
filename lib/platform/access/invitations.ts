import {
  countAdmins,
  deleteInvitation,
  deleteLinksOf,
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

const HOUR_MS = 60 * 60 * 1000;
const WEEK_MS = 7 * 24 * HOUR_MS;

async function issueLink(
  app: AccessContext,
  invitation: Pick<Invitation, 'email' | 'role' | 'memberId'>,
  by?: Caller,
  validMs = WEEK_MS,
): Promise<IssuedLink> {
  const token = newToken();
  const { id, email, role, expiresAt } = await saveInvitation(app.db, {
    ...invitation,
    invitedBy: by?.member?.id ?? null,
    tokenHash: hashToken(token),
    expiresAt: new Date(app.now().getTime() + validMs),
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

/** For a member's own mailbox. Anyone can ask for one, so it has no address by which to replace an admin's link. */
export async function issueResetLink(app: AccessContext, email: string): Promise<IssuedLink | undefined> {
  const member = await findMember(app.db, { email });
  return member && issueLink(app, { email: null, role: member.role, memberId: member.id }, undefined, HOUR_MS);
}

/** A link that was made before a password changed must not undo the change. */
export const withdrawResetLinks = (app: AccessContext, memberId: string): Promise<void> =>
  deleteLinksOf(app.db, memberId);

export async function withdrawInvitation(app: AccessContext, id: string): Promise<Invitation> {
  const invitation = await deleteInvitation(app.db, id);
  if (!invitation) throw new FootnoteError('not_found', 'There is no such invitation. It may have been used.');
  return invitation;
}

export async function requireInvitation(db: Database, token: string, now: Date): Promise<Invitation> {
  const invitation = await findInvitation(db, hashToken(token), now);
  if (invitation?.memberId) return { ...invitation, email: (await requireMember(db, invitation.memberId)).email };
  if (invitation) return invitation;
  throw new FootnoteError('not_found', 'This link has been used or has expired. Sign in, or ask for a new one.');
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
    await deleteLinksOf(tx, member.id);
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
