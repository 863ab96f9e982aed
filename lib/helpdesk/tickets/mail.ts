import { lookup } from 'node:dns/promises';
import { isIP } from 'node:net';
import { createTransport } from 'nodemailer';
import { FootnoteError, isFootnoteError, messageOf } from '../../common/index.ts';
import {
  isAllowedHost,
  isPublicAddress,
  loadSecret,
  loadSettings,
  type PlatformContext,
  privateHostRefusal,
} from '../../platform/index.ts';
import { allowedHosts, hostOf } from './allowed-hosts.ts';

export interface Mail {
  /** Becomes the Message-ID, by which a mail program knows a repeat. */
  id: string;
  /** The team's address when absent. */
  to?: string;
  replyTo?: string;
  subject: string;
  text: string;
}

/** The address that was checked is the one connected to, so a name cannot change in between. */
async function guardedAddress(app: PlatformContext, server: URL): Promise<string> {
  const host = hostOf(server);
  if (isAllowedHost(allowedHosts(app.config, 'SMTP_URL'), host, server.port)) return host;
  const found = await lookup(host, { all: true, order: 'ipv4first' });
  if (found.every(({ address }) => isPublicAddress(address))) return found[0]!.address;
  throw privateHostRefusal(host);
}

/** Nodemailer is not given the URL itself, whose query could name a proxy, another host or a program to run. */
function connectionOptions(server: URL, address: string): object {
  const { username, password, protocol, port, searchParams } = server;
  const host = hostOf(server);
  return {
    host: address,
    port: Number(port) || undefined,
    servername: isIP(host) ? undefined : host,
    secure: protocol === 'smtps:',
    auth: username ? { user: decodeURIComponent(username), pass: decodeURIComponent(password) } : undefined,
    requireTLS: searchParams.get('requireTLS') === 'true',
    ignoreTLS: searchParams.get('ignoreTLS') === 'true',
    tls: { rejectUnauthorized: searchParams.get('tls.rejectUnauthorized') !== 'false' },
  };
}

const notSetUp = (what: string): FootnoteError =>
  new FootnoteError('conflict', `No ${what} is set. An admin can add it under Settings.`);

export async function sendMail(app: PlatformContext, mail: Mail, signal: AbortSignal): Promise<void> {
  const { companyName, mailFrom, ticketEmail } = await loadSettings(app);
  const smtpUrl = await loadSecret(app, 'smtpUrl');
  const [from, to] = [mailFrom ?? ticketEmail, mail.to ?? ticketEmail];
  if (!smtpUrl) throw notSetUp('mail server');
  if (!to) throw notSetUp('address for new tickets');
  if (!from) throw notSetUp('address to send from');

  const server = new URL(smtpUrl);
  // Given as objects, addresses are never parsed as a list.
  const message = {
    from: { name: companyName, address: from },
    to: { name: '', address: to },
    replyTo: { name: '', address: mail.replyTo ?? ticketEmail ?? from },
    messageId: `<${mail.id}@${from.split('@').at(-1)}>`,
    subject: mail.subject,
    text: mail.text,
    signal,
  };
  try {
    await createTransport(connectionOptions(server, await guardedAddress(app, server))).sendMail(message);
  } catch (error) {
    if (isFootnoteError(error)) throw error;
    const cause = signal.aborted ? 'no answer in time' : messageOf(error);
    throw new FootnoteError('unreachable', `The mail server ${server.host} did not take the message (${cause}).`);
  }
}
