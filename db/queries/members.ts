import { and, asc, eq, gt, isNotNull, isNull, lte, or, sql } from 'drizzle-orm';
import { credentials, invitations, members, type Role, sessions } from '../schema/access.ts';
import { tickets } from '../schema/tickets.ts';
import type { Database } from '../types.ts';

const memberColumns = {
  id: members.id,
  name: members.name,
  email: members.email,
  role: members.role,
  createdAt: members.createdAt,
};

export type Member = Pick<typeof members.$inferSelect, keyof typeof memberColumns>;
export type Invitation = typeof invitations.$inferSelect;

/** Makes changes to the team take turns, so that two at once cannot leave it with no admin, or two first ones. */
export async function lockTeam(tx: Database): Promise<void> {
  await tx.execute(sql`lock table ${members} in share row exclusive mode`);
}

export function listMembers(db: Database): Promise<Member[]> {
  return db.select(memberColumns).from(members).orderBy(asc(members.createdAt));
}

export async function findMember(db: Database, by: { id: string } | { email: string }): Promise<Member | undefined> {
  const wanted = 'id' in by ? eq(members.id, by.id) : eq(members.email, by.email);
  return (await db.select(memberColumns).from(members).where(wanted))[0];
}

export function countAdmins(db: Database): Promise<number> {
  return db.$count(members, eq(members.role, 'admin'));
}

export async function insertMember(
  tx: Database,
  member: Pick<Member, 'name' | 'email' | 'role'>,
  now: Date,
): Promise<Member> {
  const [row] = await tx
    .insert(members)
    .values({ ...member, createdAt: now, updatedAt: now })
    .returning(memberColumns);
  return row!;
}

/** Also ends every session that the old password opened. */
export async function setPassword(tx: Database, userId: string, hash: string, now: Date): Promise<void> {
  await tx.delete(sessions).where(eq(sessions.userId, userId));
  await tx.delete(credentials).where(eq(credentials.userId, userId));
  await tx
    .insert(credentials)
    .values({ userId, accountId: userId, providerId: 'credential', password: hash, createdAt: now, updatedAt: now });
}

export async function setRole(tx: Database, id: string, role: Role): Promise<void> {
  await tx.update(members).set({ role }).where(eq(members.id, id));
  if (role !== 'admin') await tx.delete(invitations).where(eq(invitations.invitedBy, id));
  // An editor cannot open tickets, so theirs would wait for nobody.
  if (role === 'editor') await tx.update(tickets).set({ assigneeId: null }).where(eq(tickets.assigneeId, id));
}

export async function deleteMember(tx: Database, id: string): Promise<void> {
  await tx.delete(members).where(eq(members.id, id));
}

/** A new link for an address replaces the last. */
export async function saveInvitation(db: Database, invitation: typeof invitations.$inferInsert): Promise<Invitation> {
  const [row] = await db
    .insert(invitations)
    .values(invitation)
    .onConflictDoUpdate({ target: invitations.email, set: invitation })
    .returning();
  return row!;
}

export async function findInvitation(db: Database, tokenHash: string, now: Date): Promise<Invitation | undefined> {
  const wanted = and(eq(invitations.tokenHash, tokenHash), gt(invitations.expiresAt, now));
  return (await db.select().from(invitations).where(wanted))[0];
}

export function listInvitations(db: Database, now: Date): Promise<Invitation[]> {
  const open = and(isNotNull(invitations.email), gt(invitations.expiresAt, now));
  return db.select().from(invitations).where(open).orderBy(asc(invitations.expiresAt));
}

export async function deleteInvitation(db: Database, id: string): Promise<Invitation | undefined> {
  return (await db.delete(invitations).where(eq(invitations.id, id)).returning())[0];
}

/** The links that would make a first admin, and any for an address that is now a member's. */
export async function deleteSpentInvitations(tx: Database, joined: Member): Promise<void> {
  const firstAdminLinks =
    joined.role === 'admin' ? and(isNull(invitations.email), isNull(invitations.memberId)) : undefined;
  await tx.delete(invitations).where(or(firstAdminLinks, eq(invitations.email, joined.email)));
}

/** Every link that would set this member's password. */
export async function deleteLinksOf(db: Database, memberId: string): Promise<void> {
  await db.delete(invitations).where(eq(invitations.memberId, memberId));
}

export async function forgetExpiredAccess(db: Database, now: Date): Promise<void> {
  await db.delete(invitations).where(lte(invitations.expiresAt, now));
  await db.delete(sessions).where(lte(sessions.expiresAt, now));
}
