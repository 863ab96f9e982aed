import { randomUUID } from 'node:crypto';
import { z } from 'zod';
import { FootnoteError } from '../common/index.ts';
import { isAllowedHost, PROVIDER_NAMES } from '../platform/index.ts';
import { MODEL_ID } from './choice.ts';
import { type Connection, type ConnectionContext, loadConnection } from './connection.ts';
import { addressOf, PROVIDERS } from './providers.ts';

const dollars = z.number('must be a number').min(0, 'must not be negative').max(100_000, 'must be at most 100,000');

export const priceSchema = z.object({ input: dollars, output: dollars }).describe('US dollars for a million tokens.');

/** Enough to ask a provider for its models. */
export const accountSchema = z.object({
  provider: z.enum(PROVIDER_NAMES),
  address: z
    .url({ protocol: /^https?$/, error: 'must start with http:// or https://', abort: true })
    .max(500)
    .refine((url) => !/[?#@]/.test(url), 'must hold no password, question mark or #')
    .optional()
    .describe('Left out, the provider’s usual one.'),
  key: z
    .string()
    .trim()
    .regex(/^[!-~]{1,2000}$/, 'must be pasted whole, with no spaces or accents')
    .optional()
    .describe('Left out, the saved key is used, but only for the provider and address that it was saved with.'),
  ownServer: z.boolean().default(false).describe('Allows an address on this machine or a private network.'),
});

export const connectionSchema = accountSchema.extend({
  model: z.string().trim().regex(MODEL_ID, 'must be a name of letters, digits and the signs . _ - : / @ +'),
  price: priceSchema.optional(),
});

export type AccountInput = z.infer<typeof accountSchema>;
export type ConnectionInput = z.infer<typeof connectionSchema>;

const refusal = (message: string): FootnoteError => new FootnoteError('invalid_request', message);

/** What would be stored for this input. */
export async function accountFrom(
  app: ConnectionContext,
  { provider, address, key, ownServer }: AccountInput,
): Promise<Omit<Connection, 'model'>> {
  const baseUrl = addressOf(provider, address && new URL(address).href.replace(/\/+$/, ''));
  if (!baseUrl) throw refusal('Enter the address of the server.');
  if (ownServer && !app.config.OWN_MODEL_SERVERS)
    throw new FootnoteError('forbidden', 'Whoever runs Footnote for you has turned off the use of your own servers.');

  const saved = await loadConnection(app);
  const kept = saved?.provider === provider && saved.baseUrl === baseUrl ? saved.sealedKey : undefined;
  const sealedKey = key ? app.vault.seal(key) : kept;
  if (!sealedKey && !PROVIDERS[provider].worksWithoutKey) {
    const isMoved = saved?.provider === provider && saved.sealedKey;
    throw refusal(isMoved ? 'Paste the key again. A saved key is never sent to a new address.' : 'Paste your key.');
  }

  const { protocol, hostname, port } = new URL(baseUrl);
  const isVouchedFor = ownServer || isAllowedHost(app.config.ALLOWED_PRIVATE_HOSTS, hostname, port);
  if (protocol === 'http:' && !isVouchedFor)
    throw refusal('That address is not encrypted. Use one that starts with https://, or mark it as your own server.');
  return { id: randomUUID(), provider, baseUrl, sealedKey, ownServer };
}

export async function connectionFrom(app: ConnectionContext, input: ConnectionInput): Promise<Connection> {
  return { ...(await accountFrom(app, input)), model: input.model, price: input.price };
}
