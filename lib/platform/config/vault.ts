import { createCipheriv, createDecipheriv, createHash, randomBytes } from 'node:crypto';
import { FootnoteError } from '../../common/index.ts';

/** Encrypts the secrets that staff store in the database, with a key that is kept outside it. */
export interface Vault {
  seal(secret: string): string;
  open(sealed: string): string;
}

const CIPHER = 'aes-256-gcm';

export function createVault(secretKey: string): Vault {
  const key = createHash('sha256').update(secretKey).digest();
  return {
    seal(secret) {
      const nonce = randomBytes(12);
      const cipher = createCipheriv(CIPHER, key, nonce);
      const body = Buffer.concat([cipher.update(secret, 'utf8'), cipher.final()]);
      return ['v1', ...[nonce, body, cipher.getAuthTag()].map((part) => part.toString('base64url'))].join('.');
    },
    open(sealed) {
      try {
        const [, nonce, body, tag] = sealed.split('.').map((part) => Buffer.from(part, 'base64url'));
        const decipher = createDecipheriv(CIPHER, key, nonce!, { authTagLength: 16 }).setAuthTag(tag!);
        return Buffer.concat([decipher.update(body!), decipher.final()]).toString('utf8');
      } catch {
        throw new FootnoteError(
          'setup',
          'A stored secret was encrypted with another key. Give every process the same SECRET_KEY, or enter the secret again.',
        );
      }
    },
  };
}
