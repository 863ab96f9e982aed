import { randomUUID } from 'node:crypto';
import { appendMessages } from '../../../db/queries/conversations.ts';
import {
  findLatestTicket,
  insertTicket,
  lockConversation,
  saveTriage,
  type Ticket,
  updateTicket,
} from '../../../db/queries/tickets.ts';
import type { Database } from '../../../db/types.ts';
import { assertConversation } from '../../answer/index.ts';
import { FootnoteError } from '../../common/index.ts';
import type { ModelsContext } from '../../models/index.ts';
import { masked } from '../../platform/index.ts';
import { customerWords, subjectOf } from './customer-words.ts';
import { loadOutlets, queueDeliveries } from './outbox.ts';
import { firstTriage } from './triage.ts';

const MAX_NOTES = 20;

export interface Handoff {
  conversationId: string;
  email?: string;
  note?: string;
  /** Stored as the assistant's message, with the ticket, if this call opens it. */
  announcement?: string;
}

export async function findOpenTicket(db: Database, conversationId: string): Promise<Ticket | undefined> {
  const latest = await findLatestTicket(db, conversationId);
  return latest?.state === 'open' ? latest : undefined;
}

const withNote = (notes: string[], note: string): string[] =>
  !note || notes.includes(note) ? notes : [...notes, note].slice(-MAX_NOTES);

/** Opens the conversation's ticket, or adds the email and the note to the one that is open. */
export async function openTicket(
  app: ModelsContext,
  handoff: Handoff,
): Promise<{ ticketId: string; isNew: boolean; needsEmail: boolean }> {
  const { conversationId, announcement } = handoff;
  await assertConversation(app, conversationId);
  const note = await masked(app, handoff.note?.trim() ?? '');
  const outlets = await loadOutlets(app);
  const known = (await findOpenTicket(app.db, conversationId)) ?? { conversationId, notes: [], createdAt: app.now() };
  const said = await customerWords(app.db, known);
  if (withNote(known.notes, note) !== known.notes)
    said.push({ text: note, status: 'handoff', repliedTo: false, isNote: true });
  const subject = subjectOf(said);
  const triage = await firstTriage(app, said);

  return app.db.transaction(async (tx) => {
    if (!(await lockConversation(tx, conversationId)))
      throw new FootnoteError('not_found', 'This conversation has just been erased. Start a new one.');
    const now = app.now();
    const open = await findOpenTicket(tx, conversationId);
    const email = handoff.email ?? open?.email ?? null;
    const notes = withNote(open?.notes ?? [], note);
    // With no mail server, asking for an address would promise what cannot be sent.
    const needsEmail = email === null && outlets.emailsCustomers;

    if (!open) {
      const fields = { conversationId, email, notes, subject, createdAt: now, updatedAt: now };
      const ticket = await insertTicket(tx, { ...fields, ...triage });
      if (announcement) {
        const message = { id: randomUUID(), role: 'assistant', text: announcement, status: 'handoff' } as const;
        await appendMessages(tx, conversationId, [message], now);
      }
      await queueDeliveries(tx, outlets, { ticket, event: 'ticket.opened', now });
      return { ticketId: ticket.id, isNew: true, needsEmail };
    }

    const hasNewNote = notes !== open.notes;
    if (hasNewNote || email !== open.email) {
      const awaitsReply = open.awaitsReply || hasNewNote;
      const changes = {
        email,
        notes,
        subject: (hasNewNote && subject) || open.subject || subject,
        awaitsReply,
        updatedAt: now,
      };
      const ticket = await updateTicket(tx, open.id, changes);
      if (hasNewNote) await saveTriage(tx, open.id, triage);
      // A note has no time of its own. As a message it takes its place after any reply, and cannot be answered unseen.
      if (hasNewNote && announcement)
        await appendMessages(
          tx,
          conversationId,
          [{ id: randomUUID(), role: 'user', text: note, status: 'handoff' }],
          now,
        );
      await queueDeliveries(tx, outlets, { ticket, event: 'ticket.updated', now });
    }
    return { ticketId: open.id, isNew: false, needsEmail };
  });
}
