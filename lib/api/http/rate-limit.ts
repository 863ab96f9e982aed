import { createHmac } from 'node:crypto';
import ipaddr from 'ipaddr.js';
import { countRequest } from '../../../db/queries/system.ts';
import { FootnoteError } from '../../common/index.ts';
import { may } from '../../platform/index.ts';
import type { Footnote } from '../../runtime/index.ts';
import type { Call } from './route.ts';

/** Set by the server on every request, over whatever the client sent. */
export const PEER_HEADER = 'x-footnote-peer';

const WINDOW_MS = 60_000;

/** Each trusted proxy appends the address that it saw. Entries before theirs are the client's own claim. */
export function clientAddress(headers: Headers, trustedProxies: number): string {
  const forwarded = (headers.get('x-forwarded-for') ?? '').split(',').map((entry) => entry.trim());
  const named = trustedProxies > 0 ? forwarded.at(-Math.min(trustedProxies, forwarded.length)) : undefined;
  const address = (named || headers.get(PEER_HEADER) || '').replace(/^\[(.*)\](?::\d+)?$|^([\d.]+):\d+$/, '$1$2');
  if (!ipaddr.isValid(address)) return address;
  const parsed = ipaddr.process(address);
  // One IPv6 customer holds a whole /64.
  return parsed.kind() === 'ipv6' ? parsed.toByteArray().slice(0, 8).join('.') : parsed.toString();
}

/** Counts one use of somebody's allowance, and refuses past it. Returns the counter's key. */
export async function spendAllowance(
  app: Footnote,
  who: string,
  { what, limit, windowMs }: { what: string; limit: number; windowMs: number },
): Promise<string> {
  const key = createHmac('sha256', what).update(who).digest('base64url');
  const now = app.now();
  const { count, resetsAt } = await countRequest(app.db, key, now, windowMs);
  if (count <= limit) return key;
  const retryAfterSeconds = Math.max(1, Math.ceil((resetsAt.getTime() - now.getTime()) / 1000));
  const wait = retryAfterSeconds > 90 ? `${Math.ceil(retryAfterSeconds / 60)} minutes` : `${retryAfterSeconds} seconds`;
  throw new FootnoteError('rate_limited', `Too many ${what} at once. Try again in ${wait}.`, { retryAfterSeconds });
}

/** Counts a request against an anonymous client's allowance of `what`, a plural noun. Key holders are exempt. */
export async function limitRate(
  { app, request, caller }: Pick<Call, 'app' | 'request' | 'caller'>,
  what: string,
): Promise<void> {
  const { RATE_LIMIT_PER_MINUTE: limit, TRUST_PROXY } = app.config;
  if (may(caller, 'ask') || limit === 0) return;
  await spendAllowance(app, clientAddress(request.headers, TRUST_PROXY), { what, limit, windowMs: WINDOW_MS });
}
