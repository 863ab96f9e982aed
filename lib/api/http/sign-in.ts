import { z } from 'zod';
import { uncountRequest } from '../../../db/queries/system.ts';
import { PASSWORD_LENGTH } from '../../common/index.ts';
import { assertOwnOrigin } from './caller.ts';
import { clientAddress, spendAllowance } from './rate-limit.ts';
import type { Call } from './route.ts';

const WINDOW_MS = 15 * 60_000;
/** An account's own limit is the higher, so that one stranger cannot lock its owner out. */
const FAILURES = { perClient: 10, perAccount: 30 };

export const newPassword = z
  .string()
  .min(PASSWORD_LENGTH.min, `must be at least ${PASSWORD_LENGTH.min} characters`)
  .max(PASSWORD_LENGTH.max, `must be at most ${PASSWORD_LENGTH.max} characters`);

/** Guards a guess at a password or a link. It is counted first, so guesses sent together count too; a right one is forgiven. */
export async function limitGuesses<Result>(
  { app, request }: Pick<Call, 'app' | 'request'>,
  account: string | undefined,
  guess: () => Promise<Result>,
): Promise<Result> {
  assertOwnOrigin(request, app.config);
  const allowance = { what: 'attempts to sign in', windowMs: WINDOW_MS };
  const client = clientAddress(request.headers, app.config.TRUST_PROXY);
  const counters = [await spendAllowance(app, client, { ...allowance, limit: FAILURES.perClient })];
  if (account)
    counters.push(await spendAllowance(app, `account ${account}`, { ...allowance, limit: FAILURES.perAccount }));
  const result = await guess();
  for (const counter of counters) await uncountRequest(app.db, counter);
  return result;
}
