import { bigint, boolean, index, pgTable, text, uuid } from 'drizzle-orm/pg-core';
import { instant } from './columns.ts';

export const ROLES = ['admin', 'editor', 'agent'] as const;
export const RIGHTS = ['ask', 'documents:read', 'documents:write', 'conversations:read', 'tickets', 'admin'] as const;

export type Role = (typeof ROLES)[number];
export type Right = (typeof RIGHTS)[number];

const stamps = () => ({ createdAt: instant().notNull(), updatedAt: instant().notNull() });
const ofMember = () => uuid().references(() => members.id, { onDelete: 'cascade' });

/* The next four tables have the columns that better-auth expects. */

export const members = pgTable('members', {
  id: uuid().primaryKey().defaultRandom(),
  name: text().notNull(),
  email: text().notNull().unique(),
  emailVerified: boolean().notNull().default(false),
  image: text(),
  role: text().$type<Role>().notNull(),
  ...stamps(),
});

export const sessions = pgTable(
  'sessions',
  {
    id: uuid().primaryKey().defaultRandom(),
    userId: ofMember().notNull(),
    token: text().notNull().unique(),
    expiresAt: instant().notNull(),
    ipAddress: text(),
    userAgent: text(),
    ...stamps(),
  },
  (table) => [index().on(table.userId)],
);

export const credentials = pgTable(
  'credentials',
  {
    id: uuid().primaryKey().defaultRandom(),
    userId: ofMember().notNull(),
    accountId: text().notNull(),
    providerId: text().notNull(),
    password: text(),
    accessToken: text(),
    refreshToken: text(),
    idToken: text(),
    accessTokenExpiresAt: instant(),
    refreshTokenExpiresAt: instant(),
    scope: text(),
    ...stamps(),
  },
  (table) => [index().on(table.userId)],
);

export const verifications = pgTable('verifications', {
  id: uuid().primaryKey().defaultRandom(),
  identifier: text().notNull(),
  value: text().notNull(),
  expiresAt: instant().notNull(),
  ...stamps(),
});

/** A one-time link. Without an email it makes the first admin; with a member it sets a new password. */
export const invitations = pgTable('invitations', {
  id: uuid().primaryKey().defaultRandom(),
  tokenHash: text().notNull().unique(),
  email: text().unique(),
  role: text().$type<Role>().notNull(),
  memberId: ofMember(),
  /** A link ends with the membership of whoever made it. */
  invitedBy: ofMember(),
  expiresAt: instant().notNull(),
});

export const apiKeys = pgTable('api_keys', {
  id: uuid().primaryKey().defaultRandom(),
  name: text().notNull(),
  keyHash: text().notNull().unique(),
  /** The key's first characters, to tell it from the others. */
  hint: text().notNull(),
  scopes: text().array().$type<Right[]>().notNull(),
  createdAt: instant().notNull(),
  lastUsedAt: instant(),
  revokedAt: instant(),
});

export const auditLog = pgTable('audit_log', {
  id: bigint({ mode: 'number' }).primaryKey().generatedAlwaysAsIdentity(),
  at: instant().notNull(),
  actor: text().notNull(),
  action: text().notNull(),
  subject: text(),
});
