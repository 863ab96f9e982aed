import { insertDeliveries, listDeliveries } from '../../../db/queries/deliveries.ts';
import type { Ticket } from '../../../db/queries/tickets.ts';
import { CHANNELS, type TicketEvent } from '../../../db/schema/tickets.ts';
import type { Database } from '../../../db/types.ts';
import { type PlatformContext, showSettings } from '../../platform/index.ts';

/** A request for a person is stored just after its ticket, and belongs in the transcript that is sent. */
const FIRST_ATTEMPT_AFTER_MS = 1000;

/** The ways out that are set up. */
export interface Outlets {
  emailsTeam: boolean;
  emailsCustomers: boolean;
  webhook: boolean;
}

export async function loadOutlets(app: PlatformContext): Promise<Outlets> {
  const { secrets, ticketEmail, webhookUrl } = await showSettings(app);
  const hasMailServer = secrets.includes('smtpUrl');
  return { emailsTeam: hasMailServer && !!ticketEmail, emailsCustomers: hasMailServer, webhook: !!webhookUrl };
}

/** Call it in the transaction that makes the change, so that either both are stored or neither is. */
export async function queueDeliveries(
  tx: Database,
  outlets: Outlets,
  { ticket, event, messageId, now }: { ticket: Ticket; event: TicketEvent; messageId?: string; now: Date },
): Promise<void> {
  const isSetUp = {
    email: event === 'ticket.replied' ? outlets.emailsCustomers && ticket.email !== null : outlets.emailsTeam,
    webhook: outlets.webhook,
  };
  // A ticket is read when it is sent, so a report of it that has yet to leave will carry this change too.
  const waiting = (event === 'ticket.updated' ? await listDeliveries(tx, ticket.id) : []).filter(
    ({ attempts, messageId }) => attempts === 0 && messageId === null,
  );
  const channels = CHANNELS.filter((channel) => isSetUp[channel] && !waiting.some((row) => row.channel === channel));
  const nextAttemptAt = new Date(now.getTime() + FIRST_ATTEMPT_AFTER_MS);
  await insertDeliveries(
    tx,
    channels.map((channel) => ({ ticketId: ticket.id, messageId, event, channel, nextAttemptAt, createdAt: now })),
  );
}
