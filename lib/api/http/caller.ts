import { FootnoteError } from '../../common/index.ts';
import { type Caller, type Config, holderOf } from '../../platform/index.ts';
import type { Footnote } from '../../runtime/index.ts';

/** True when a browser says that a page of another origin made the request. Programs send neither header. */
function isFromAnotherOrigin({ headers }: Request, { PUBLIC_URL }: Config): boolean {
  const site = headers.get('sec-fetch-site');
  if (site) return site !== 'same-origin' && site !== 'none';
  const origin = headers.get('origin');
  const ownHosts = [headers.get('host'), PUBLIC_URL && new URL(PUBLIC_URL).host];
  return origin !== null && !ownHosts.includes(URL.parse(origin)?.host ?? 'opaque');
}

export function assertOwnOrigin(request: Request, config: Config): void {
  if (!isFromAnotherOrigin(request, config)) return;
  throw new FootnoteError(
    'forbidden',
    'A staff sign-in works only from the console. From elsewhere use a key; behind a proxy, set PUBLIC_URL.',
  );
}

export const bearerOf = ({ headers }: Request): string | undefined =>
  /^Bearer +(\S+)$/i.exec(headers.get('authorization') ?? '')?.[1];

export const hasSessionCookie = ({ headers }: Request): boolean =>
  headers.get('cookie')?.includes('footnote.session_token=') ?? false;

/** Who is calling. A cookie that another origin's page caused to be sent counts for nothing. */
export async function identify(app: Footnote, request: Request): Promise<Caller | undefined> {
  const key = bearerOf(request);
  if (key) return holderOf(app, key);
  if (!hasSessionCookie(request) || isFromAnotherOrigin(request, app.config)) return undefined;
  return app.sessions.memberOf(request.headers);
}
