import { listMessages, type Message } from '../../../db/queries/conversations.ts';
import type { Delivery } from '../../../db/queries/deliveries.ts';
import { findTicket, findTicketMessage, type Ticket } from '../../../db/queries/tickets.ts';
import { loadSettings, type PlatformContext } from '../../platform/index.ts';
import type { Mail } from './mail.ts';
import { type ShownTicket, showTicket } from './shown.ts';

const MAX_TRANSCRIPT_MESSAGES = 200;
const SPEAKERS = { user: 'Customer', assistant: 'Assistant', agent: 'Agent' };
const HEADLINES = {
  'ticket.opened': 'A customer has asked for a person',
  'ticket.updated': 'The customer has added details',
  'ticket.message': 'The customer has written again',
};

type Line = Pick<Message, 'id' | 'role' | 'text' | 'createdAt'>;

export interface Contents {
  ticket: ShownTicket & { url: string | null };
  /** The message that the event is about. */
  message: Line | null;
  transcript: Line[];
}

const toLine = ({ id, role, text, createdAt }: Message): Line => ({ id, role, text, createdAt });

async function linkTo(app: PlatformContext, ticket: Ticket): Promise<string | null> {
  const { publicUrl } = await loadSettings(app);
  return publicUrl ? `${publicUrl}/admin/tickets/${ticket.id}` : null;
}

/** Read when it is sent. Undefined when the conversation has been erased meanwhile. */
export async function readContents(
  app: PlatformContext,
  { ticketId, messageId }: Delivery,
): Promise<Contents | undefined> {
  const ticket = await findTicket(app.db, ticketId);
  if (!ticket) return undefined;
  const message = messageId ? await findTicketMessage(app.db, messageId) : null;
  if (message === undefined) return undefined;
  return {
    ticket: { ...(await showTicket(app.db, ticket)), url: await linkTo(app, ticket) },
    message: message && toLine(message),
    transcript: (await listMessages(app.db, ticket.conversationId, MAX_TRANSCRIPT_MESSAGES)).map(toLine),
  };
}

/** Indented, so that a customer's line cannot pass for another speaker's. */
const spoken = (speaker: string, text: string): string => `${speaker}: ${text.replace(/\r\n?|\n/g, '\n    ')}`;

/** Plain text, with none of the customer's words in a header. */
export async function composeMail(app: PlatformContext, { id, event }: Delivery, contents: Contents): Promise<Mail> {
  const { ticket, message, transcript } = contents;
  const email = ticket.email ?? undefined;
  if (event === 'ticket.replied') {
    const { companyName } = await loadSettings(app);
    return { id, to: email, subject: `[Ticket #${ticket.number}] A reply from ${companyName}`, text: message!.text };
  }
  const facts = [
    `From: ${email ?? 'no address given; they will see your reply in the chat'}`,
    `Department: ${ticket.department}`,
    `Priority: ${ticket.priority}${ticket.urgent ? ', urgent' : ''}`,
    spoken('Why', ticket.shortReason),
    `Ticket: ${ticket.url ?? ticket.id}`,
  ];
  const paragraphs = [
    `${HEADLINES[event]}.`,
    message && spoken(SPEAKERS[message.role], message.text),
    facts.join('\n'),
    ...ticket.notes.map((note) => spoken('Note', note)),
    'The conversation so far:',
    ...transcript.map(({ role, text }) => spoken(SPEAKERS[role], text)),
  ];
  return {
    id,
    replyTo: email,
    subject: `[Ticket #${ticket.number}] ${HEADLINES[event]} (${ticket.department}, ${ticket.priority})`,
    text: paragraphs.filter(Boolean).join('\n\n'),
  };
}
