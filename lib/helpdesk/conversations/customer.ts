import { errors, jwtVerify } from 'jose';
import { z } from 'zod';
import { FootnoteError } from '../../common/index.ts';
import { loadSecret, type PlatformContext } from '../../platform/index.ts';

const MAX_LIFE_SECONDS = 7 * 24 * 60 * 60;

/** Printable ASCII, because it is sent on in a header. */
const claimsSchema = z.object({
  sub: z.union([z.int().transform(String), z.string().regex(/^[!-~]{1,200}$/)]),
  exp: z.number(),
});

const refusal = (reason: string): FootnoteError => new FootnoteError('unauthorized', reason);

/** The customer whom the host site vouches for, by a JWT signed with HS256. */
export async function verifyCustomer(app: PlatformContext, token: string): Promise<string> {
  const secret = await loadSecret(app, 'customerTokenSecret');
  if (!secret) throw refusal('Customer tokens are not set up. Make their secret in the console, under Widget.');
  const now = app.now();
  const { payload } = await jwtVerify(token, Buffer.from(secret), {
    algorithms: ['HS256'],
    currentDate: now,
    clockTolerance: 5,
  }).catch((error) => {
    throw refusal(
      error instanceof errors.JWTExpired
        ? 'Your sign-in has expired. Reload the page.'
        : 'The customer token is not valid. Sign it with HS256 and the secret from the console.',
    );
  });
  const { data: claims } = claimsSchema.safeParse(payload);
  if (!claims || claims.exp > now.getTime() / 1000 + MAX_LIFE_SECONDS + 60)
    throw refusal('A customer token needs a `sub` of up to 200 ASCII characters, and an `exp` within seven days.');
  return claims.sub;
}
