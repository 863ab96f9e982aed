import { Webhook } from 'standardwebhooks';
import { request } from 'undici';
import { FootnoteError, isFootnoteError, messageOf } from '../../common/index.ts';
import { guardedAgent, loadSecret, loadSettings, type PlatformContext } from '../../platform/index.ts';
import { allowedHosts } from './allowed-hosts.ts';

export interface WebhookEvent {
  /** The same at every attempt, so that the receiver knows a repeat. */
  id: string;
  type: string;
  timestamp: Date;
  data: object;
}

async function loadSigner(app: PlatformContext): Promise<Webhook> {
  const secret = await loadSecret(app, 'webhookSecret');
  if (!secret) {
    throw new FootnoteError(
      'conflict',
      'The webhook has no secret, and nothing is sent unsigned. An admin can add one under Settings.',
    );
  }
  try {
    return secret.startsWith('whsec_') ? new Webhook(secret) : new Webhook(Buffer.from(secret), { format: 'raw' });
  } catch {
    throw new FootnoteError('conflict', 'A webhook secret that starts with whsec_ must go on in base64. Set it again.');
  }
}

/** Posts an event, signed by the Standard Webhooks scheme. Only a 2xx counts, and no redirect is followed. */
export async function sendWebhook(
  app: PlatformContext,
  { id, ...event }: WebhookEvent,
  signal: AbortSignal,
): Promise<void> {
  const { webhookUrl } = await loadSettings(app);
  if (!webhookUrl)
    throw new FootnoteError('conflict', 'No webhook address is set. An admin can add it under Settings.');
  const signer = await loadSigner(app);
  const body = JSON.stringify(event);
  const now = app.now();
  const headers = {
    'content-type': 'application/json',
    'user-agent': 'Footnote',
    'webhook-id': id,
    'webhook-timestamp': String(Math.floor(now.getTime() / 1000)),
    'webhook-signature': signer.sign(id, now, body),
  };

  // Agents see these errors, and the rest of the address may hold a token.
  const failure = (what: string): FootnoteError =>
    new FootnoteError('unreachable', `The webhook at ${new URL(webhookUrl).host} ${what}.`);
  const dispatcher = guardedAgent(allowedHosts(app.config, 'WEBHOOK_URL'));
  try {
    const response = await request(webhookUrl, { method: 'POST', headers, body, dispatcher, signal });
    await response.body.dump();
    const { statusCode } = response;
    if (statusCode >= 400) throw failure(`answered ${statusCode}`);
    if (statusCode >= 300) throw failure(`answered ${statusCode}, and redirects are not followed`);
  } catch (error) {
    if (isFootnoteError(error)) throw error;
    throw failure(signal.aborted ? 'did not answer in time' : `could not be reached (${messageOf(error)})`);
  } finally {
    await dispatcher.destroy();
  }
}
