import { drizzleAdapter } from 'better-auth/adapters/drizzle';
import { isAPIError } from 'better-auth/api';
import { betterAuth } from 'better-auth/minimal';
import { putSettingOnce } from '../../../db/queries/settings.ts';
import { credentials, members, type Role, sessions, verifications } from '../../../db/schema/access.ts';
import type { Database } from '../../../db/types.ts';
import { FootnoteError, PASSWORD_LENGTH } from '../../common/index.ts';
import type { Config } from '../config/config.ts';
import { type Caller, RIGHTS_OF } from './rights.ts';
import { newToken } from './tokens.ts';

/** Each function that gives `Headers` gives the cookies to set. */
export interface Sessions {
  hashPassword(password: string): Promise<string>;
  signIn(email: string, password: string): Promise<Headers>;
  signOut(request: Headers): Promise<Headers>;
  /** Also ends the member's other sessions. */
  changePassword(request: Headers, currentPassword: string, newPassword: string): Promise<Headers>;
  memberOf(request: Headers): Promise<Caller | undefined>;
}

const SESSION_SECONDS = 14 * 24 * 60 * 60;

/** better-auth's own routes are not served: ours call it, so that they share one guard, limit and audit log. */
export async function openSessions(db: Database, { PUBLIC_URL }: Config): Promise<Sessions> {
  const auth = betterAuth({
    // In the database, so that every process accepts the same cookies with nothing to set.
    secret: `${await putSettingOnce(db, 'sessionSecret', newToken('s'))}`,
    baseURL: PUBLIC_URL ? new URL(PUBLIC_URL).origin : 'http://localhost',
    database: drizzleAdapter(db, {
      provider: 'pg',
      schema: { user: members, session: sessions, account: credentials, verification: verifications },
    }),
    emailAndPassword: {
      enabled: true,
      disableSignUp: true,
      minPasswordLength: PASSWORD_LENGTH.min,
      maxPasswordLength: PASSWORD_LENGTH.max,
    },
    user: { additionalFields: { role: { type: 'string', input: false } } },
    session: { expiresIn: SESSION_SECONDS, disableSessionRefresh: true },
    advanced: {
      cookiePrefix: 'footnote',
      useSecureCookies: PUBLIC_URL?.startsWith('https:') ?? false,
      database: { generateId: 'uuid' },
    },
    logger: { disabled: true },
    telemetry: { enabled: false },
  });
  const refusedAs = (error: FootnoteError) => (cause: unknown) =>
    Promise.reject(isAPIError(cause) && cause.statusCode < 500 ? error : cause);
  const cookiesOf = ({ headers }: { headers: Headers }): Headers =>
    new Headers(headers.getSetCookie().map((cookie): [string, string] => ['Set-Cookie', cookie]));

  return {
    hashPassword: async (password) => (await auth.$context).password.hash(password),
    signIn: (email, password) =>
      auth.api
        .signInEmail({ body: { email, password }, returnHeaders: true })
        .then(cookiesOf, refusedAs(new FootnoteError('unauthorized', 'That email and password do not match.'))),
    signOut: (headers) => auth.api.signOut({ headers, returnHeaders: true }).then(cookiesOf),
    changePassword: (headers, currentPassword, newPassword) =>
      auth.api
        .changePassword({
          headers,
          body: { currentPassword, newPassword, revokeOtherSessions: true },
          returnHeaders: true,
        })
        .then(cookiesOf, refusedAs(new FootnoteError('forbidden', 'That is not your current password.'))),
    async memberOf(headers) {
      const { user } = (await auth.api.getSession({ headers })) ?? {};
      if (!user) return undefined;
      const role = user.role as Role;
      return { name: user.email, scopes: RIGHTS_OF[role], member: { id: user.id, name: user.name, role } };
    },
  };
}
