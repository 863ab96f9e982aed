import { timingSafeEqual } from 'node:crypto';
import {
  type ApiKey,
  findUsableKey,
  insertKey,
  listKeys,
  markKeyRevoked,
  markKeyUsed,
} from '../../../db/queries/api-keys.ts';
import { type Right, RIGHTS } from '../../../db/schema/access.ts';
import { FootnoteError } from '../../common/index.ts';
import type { AccessContext } from '../context.ts';
import type { Caller } from './rights.ts';
import { hashToken, newToken } from './tokens.ts';

const HINT_LENGTH = 8;
/** So that a busy key does not write on every request. */
const USE_NOTED_EVERY_MS = 60_000;

/** The key itself is given this once. Only its hash is kept. */
export async function createKey(app: AccessContext, name: string, scopes: Right[]): Promise<ApiKey & { key: string }> {
  const key = newToken('fn_');
  const stored = await insertKey(app.db, {
    name,
    scopes: RIGHTS.filter((right) => scopes.includes(right)),
    keyHash: hashToken(key),
    hint: key.slice(0, HINT_LENGTH),
    createdAt: app.now(),
  });
  return { ...stored, key };
}

export async function revokeKey(app: AccessContext, id: string): Promise<ApiKey> {
  const key = await markKeyRevoked(app.db, id, app.now());
  if (!key) throw new FootnoteError('not_found', 'There is no such key. List them with GET /api/keys.');
  return key;
}

export async function holderOf(app: AccessContext, key: string): Promise<Caller | undefined> {
  const hash = hashToken(key);
  if (timingSafeEqual(Buffer.from(hash), Buffer.from(hashToken(app.adminToken))))
    return { name: 'Admin token', scopes: RIGHTS };
  const found = await findUsableKey(app.db, hash);
  if (!found) return undefined;
  const now = app.now();
  if (now.getTime() - (found.lastUsedAt?.getTime() ?? 0) > USE_NOTED_EVERY_MS) await markKeyUsed(app.db, found.id, now);
  return { name: `Key "${found.name}"`, scopes: found.scopes };
}

export const getKeys = (app: AccessContext): Promise<ApiKey[]> => listKeys(app.db);
