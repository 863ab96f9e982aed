import { randomUUID } from 'node:crypto';
import { FootnoteError, isFootnoteError } from '../../common/index.ts';
import { sendMail } from '../../helpdesk/index.ts';
import { audit, issueResetLink, showSettings } from '../../platform/index.ts';
import type { Footnote } from '../../runtime/index.ts';
import { assertOwnOrigin } from './caller.ts';
import { clientAddress, spendAllowance } from './rate-limit.ts';
import type { Call } from './route.ts';

const ALLOWANCE = { what: 'requests for a new password', windowMs: 60 * 60_000 };
const LIMITS = { perClient: 10, perAddress: 3 };
const MAIL_TIMEOUT_MS = 15_000;

async function mailLink(app: Footnote, email: string, publicUrl: string, companyName: string): Promise<void> {
  const link = await issueResetLink(app, email);
  if (!link) return;
  const text = [
    `Someone has asked for a new password for your account in the ${companyName} support console. To choose one, open this link:`,
    publicUrl + link.path,
    'It works once, within an hour. If you did not ask, ignore this message, and your password stays as it is.',
  ].join('\n\n');
  const mail = { id: randomUUID(), to: email, subject: 'Choose a new password', text };
  await sendMail(app, mail, AbortSignal.timeout(MAIL_TIMEOUT_MS));
  await audit(app, 'The sign-in page', 'Mail a link that sets a new password', email);
}

/** Nothing that a caller can see, not even the time taken, depends on whether the address has an account. */
export async function requestPasswordMail(
  { app, request }: Pick<Call, 'app' | 'request'>,
  email: string,
): Promise<void> {
  assertOwnOrigin(request, app.config);
  // The link is never built from the request's Host, which its sender chooses.
  const { publicUrl, mailServer, mailFrom, ticketEmail, companyName } = await showSettings(app);
  if (!publicUrl || !mailServer || !(mailFrom ?? ticketEmail)) {
    throw new FootnoteError(
      'conflict',
      'This console cannot send links by email until it has a mail server and a public address. Ask an admin to make you a link under Team.',
    );
  }
  const client = clientAddress(request.headers, app.config.TRUST_PROXY);
  await spendAllowance(app, client, { ...ALLOWANCE, limit: LIMITS.perClient });
  await spendAllowance(app, `address ${email}`, { ...ALLOWANCE, limit: LIMITS.perAddress });
  // A mail server's refusal may repeat the address, so only its kind is logged.
  void mailLink(app, email, publicUrl, companyName).catch((err) =>
    app.log.warn(isFootnoteError(err) ? { code: err.code } : { err }, 'A link for a new password was not mailed.'),
  );
}
