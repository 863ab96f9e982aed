import { createHash, randomBytes } from 'node:crypto';

export const newToken = (prefix = ''): string => prefix + randomBytes(32).toString('base64url');

/** Tokens are random and long, so a quick hash is as safe as a slow one. */
export const hashToken = (token: string): string => createHash('sha256').update(token).digest('hex');
