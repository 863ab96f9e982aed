import { randomBytes } from 'node:crypto';
import type { IncomingMessage, ServerResponse } from 'node:http';
import type { Config } from '../../platform/index.ts';
import type { Footnote } from '../../runtime/index.ts';
import { CHAT_QUERY_HEADER, frameAncestors, isFrameable } from './widget.ts';

const NOT_FRAMED = "frame-ancestors 'none'";
/** For whatever is not a page. Opened by itself, it can run nothing and load nothing. */
const LOCKED = `sandbox; default-src 'none'; ${NOT_FRAMED}`;
/** An uploaded SVG keeps its looks. */
const LOGO = `${LOCKED}; style-src 'unsafe-inline'; img-src data:`;

/** What every reply starts with. Next.js lets no route replace a header that is already set. */
export function commonHeaders({ PUBLIC_URL }: Config): Map<string, string> {
  const headers = new Map([
    ['Content-Security-Policy', LOCKED],
    ['X-Frame-Options', 'DENY'],
    ['X-Content-Type-Options', 'nosniff'],
    ['Referrer-Policy', 'strict-origin-when-cross-origin'],
    ['Permissions-Policy', 'camera=(), microphone=(), geolocation=(), payment=(), usb=()'],
  ]);
  if (/^https:/i.test(PUBLIC_URL ?? '')) headers.set('Strict-Transport-Security', 'max-age=31536000');
  return headers;
}

/** For a route that is not a page. */
export function secureReply(response: ServerResponse, route: string): void {
  if (route === '/logo') response.setHeader('Content-Security-Policy', LOGO);
  if (route.startsWith('/api/')) response.setHeader('Cache-Control', 'no-store, no-transform');
}

export async function securePage(
  app: Footnote,
  request: IncomingMessage,
  response: ServerResponse,
  route: string,
): Promise<void> {
  const framing = isFrameable(route)
    ? await frameAncestors(app, route).catch(() => "frame-ancestors 'self'")
    : NOT_FRAMED;
  const policy = [
    "default-src 'self'",
    `script-src 'self' 'nonce-${randomBytes(16).toString('base64')}'`,
    // The company's colour is an inline sheet. A style can load nothing from elsewhere.
    "style-src 'self' 'unsafe-inline'",
    "object-src 'none'",
    "base-uri 'none'",
    "form-action 'self'",
    ...(framing ? [framing] : []),
  ].join('; ');
  // Next.js reads the nonce for its inline scripts from the request.
  request.headers['content-security-policy'] = policy;
  request.headers[CHAT_QUERY_HEADER] = isFrameable(route) ? `?${request.url?.split('?')[1] ?? ''}` : '';
  response.setHeader('Content-Security-Policy', policy);
  if (isFrameable(route)) response.removeHeader('X-Frame-Options');
}
