import { randomUUID } from 'node:crypto';
import {
  claimDeliveries,
  type Delivery,
  listDeliveries,
  updateUnsentDelivery,
} from '../../../db/queries/deliveries.ts';
import type { Channel } from '../../../db/schema/tickets.ts';
import { FootnoteError, isFootnoteError, storable, truncate } from '../../common/index.ts';
import type { PlatformContext } from '../../platform/index.ts';
import { composeMail, readContents } from './delivery-contents.ts';
import { sendMail } from './mail.ts';
import { sendWebhook } from './webhook.ts';

/** The pause after each failure. With none left, the delivery has failed. */
const RETRY_AFTER_SECONDS = [2, 5, 15, 60, 300, 1800, 7200, 21_600, 43_200];

const TIMEOUT_MS = 15_000;
/** An attempt that has not ended by then died with its process. */
const LEASE_MS = 2 * TIMEOUT_MS;
const AT_ONCE = 8;
const MAX_ERROR_LENGTH = 500;

const later = (app: PlatformContext, ms: number): Date => new Date(app.now().getTime() + ms);

const inTime = (signal?: AbortSignal): AbortSignal =>
  AbortSignal.any([AbortSignal.timeout(TIMEOUT_MS), ...(signal ? [signal] : [])]);

async function send(app: PlatformContext, delivery: Delivery, signal: AbortSignal): Promise<void> {
  const data = await readContents(app, delivery);
  if (!data) return;
  const { id, channel, event, createdAt } = delivery;
  if (channel === 'email') await sendMail(app, await composeMail(app, delivery, data), signal);
  else await sendWebhook(app, { id, type: event, timestamp: createdAt, data }, signal);
}

async function attempt(app: PlatformContext, delivery: Delivery, stopping?: AbortSignal): Promise<boolean> {
  const { id, channel, attempts } = delivery;
  try {
    await send(app, delivery, inTime(stopping));
  } catch (err) {
    // A shutdown is nobody's fault and costs no attempt.
    if (stopping?.aborted)
      return updateUnsentDelivery(app.db, id, { attempts: attempts - 1, nextAttemptAt: app.now() });
    // A mail server's refusal may repeat the customer's address, so it goes on the ticket and not in the log.
    app.log.warn({ delivery: id, channel, attempts, ...(!isFootnoteError(err) && { err }) }, 'A delivery failed.');
    const reason = isFootnoteError(err) ? err.message : "Something went wrong. The server's log has the cause.";
    const pause = RETRY_AFTER_SECONDS[attempts - 1];
    return updateUnsentDelivery(app.db, id, {
      lastError: truncate(storable(reason), MAX_ERROR_LENGTH),
      ...(pause ? { nextAttemptAt: later(app, pause * 1000) } : { state: 'failed', nextAttemptAt: null }),
    });
  }
  return updateUnsentDelivery(app.db, id, { state: 'sent', sentAt: app.now(), nextAttemptAt: null, lastError: null });
}

/** Makes one attempt at everything that is due on a channel. */
export async function sendDueDeliveries(app: PlatformContext, channel: Channel, stopping?: AbortSignal): Promise<void> {
  while (!stopping?.aborted) {
    const due = await claimDeliveries(app.db, channel, { now: app.now(), until: later(app, LEASE_MS), limit: AT_ONCE });
    if (due.length === 0) return;
    await Promise.all(due.map((delivery) => attempt(app, delivery, stopping)));
  }
}

/** Has it sent now. One that had been given up gets all its attempts again. */
export async function retryDelivery(app: PlatformContext, ticketId: string, id: string): Promise<void> {
  const delivery = (await listDeliveries(app.db, ticketId)).find((row) => row.id === id);
  if (!delivery) throw new FootnoteError('not_found', 'This ticket has no such delivery.');
  const afresh = delivery.state === 'failed' && { attempts: 0 };
  if (await updateUnsentDelivery(app.db, id, { state: 'pending', nextAttemptAt: app.now(), ...afresh })) return;
  throw new FootnoteError('conflict', 'This has been delivered already.');
}

export function sendTestDelivery(app: PlatformContext, channel: Channel): Promise<void> {
  const id = randomUUID();
  const text = 'This is a test from your support console. New tickets will arrive here.';
  return channel === 'email'
    ? sendMail(app, { id, subject: 'A test from your support console', text }, inTime())
    : sendWebhook(app, { id, type: 'test', timestamp: app.now(), data: { text } }, inTime());
}
