import { z } from 'zod';
import { RIGHTS, ROLES } from '../../../../db/schema/access.ts';

export const role = z.enum(ROLES, { error: `must be one of ${ROLES.join(', ')}` });
export const right = z.enum(RIGHTS, { error: `must be one of ${RIGHTS.join(', ')}` });

export const memberReply = z
  .object({ id: z.string(), name: z.string(), email: z.string(), role, createdAt: z.date() })
  .meta({ id: 'Member' });

export const invitationReply = z.object({ id: z.string(), email: z.string().nullable(), role, expiresAt: z.date() });

export const linkReply = invitationReply.extend({
  path: z.string().describe("The one-time link, after the console's address. It is given only here."),
});

export const keyReply = z
  .object({
    id: z.string(),
    name: z.string(),
    hint: z.string(),
    scopes: z.array(right),
    createdAt: z.date(),
    lastUsedAt: z.date().nullable(),
    revokedAt: z.date().nullable(),
  })
  .meta({ id: 'ApiKey' });
