import { useState } from 'react';
import type { Review } from '@/db/queries/reviews.ts';
import type { Draft, TicketDetail } from '@/lib/helpdesk/index.ts';
import { reasonOf } from '../../request.ts';
import { type Action, useAction } from '../../ui/use-action.ts';
import { api, type Json } from '../api.ts';
import { type Concern, concernsOf } from '../patterns/concerns.tsx';
import { internalRanges } from './draft-view.tsx';
import { type Unsent, useUnsent } from './unsent.ts';

type Ticket = Json<TicketDetail>;

export interface Writing extends Pick<Unsent, 'mode' | 'reply' | 'note'> {
  setMode(mode: Unsent['mode']): void;
  write(mode: Unsent['mode'], text: string): void;
  close: boolean;
  setClose(close: boolean): void;
  draft?: Draft;
  drafting: Action<[question?: string]>;
  sending: Action<[anyway?: boolean]>;
  noting: Action<[]>;
  /** What the customer or a colleague has written since the reply was begun. */
  unseen: Ticket['messages'];
  markSeen(): void;
  /** Whether the last try to send was stopped by those. */
  wasStopped: boolean;
  concerns?: Concern[];
  quotesInternal: boolean;
  done?: string;
}

/** A review that fails must not keep an agent from the customer, so it is one more thing to confirm. */
function review(ticketId: string, text: string): Promise<Concern[]> {
  return api<Review>('POST', '/api/reviews', { text, ticketId }).then(concernsOf, (error) => [
    { name: 'The reply could not be checked', severity: 'INFO', explanation: reasonOf(error) },
  ]);
}

/** The reply and the note that an agent is writing, and the ways that they leave. */
export function useWriting({ id, messages }: Ticket, reread: () => Promise<unknown>, onAdded: () => void): Writing {
  const [{ mode, reply, note, seen, internal }, change] = useUnsent(id);
  const [close, setClose] = useState(false);
  const [draft, setDraft] = useState<Draft>();
  const [held, setHeld] = useState<{ text: string; concerns: Concern[] }>();
  const [triedAfter, setTriedAfter] = useState<string>();
  const [done, setDone] = useState<string>();

  const newest = messages.at(-1)?.id ?? 'none';
  const since = messages.slice(messages.findIndex((message) => message.id === seen) + 1);
  const unseen = reply ? since.filter(({ role }) => role !== 'assistant') : [];
  const replying = (before: Unsent, text: string): Partial<Unsent> => ({
    reply: text,
    seen: before.reply ? before.seen : newest,
  });

  const drafting = useAction(async (question?: string) => {
    const made = await api<Draft>('POST', `/api/tickets/${id}/draft`, { question });
    const sentences = internalRanges(made).map(({ start, end }) => made.reply.slice(start, end));
    change((before) => ({
      // The agent's own words are never overwritten.
      ...((before.reply.trim() === '' || before.reply === draft?.reply) && replying(before, made.reply)),
      internal: [...new Set([...before.internal, ...sentences])],
    }));
    setDraft(made);
  });

  const sending = useAction(async (anyway?: boolean) => {
    setTriedAfter(seen);
    if (unseen.length > 0) return;
    const concerns = anyway ? [] : await review(id, reply);
    if (concerns.length > 0) return setHeld({ text: reply, concerns });
    await api('POST', `/api/tickets/${id}/replies`, { text: reply, close, lastSeenMessageId: seen }).catch(
      async (error) => {
        // What stopped it, a newer message or a colleague's closing the ticket, is then on the page.
        await reread();
        throw error;
      },
    );
    change(() => ({ reply: '', internal: [] }));
    await reread();
    setClose(false);
    setDraft(undefined);
    setHeld(undefined);
    setTriedAfter(undefined);
    setDone('Your reply was sent.');
    onAdded();
  });

  const noting = useAction(async () => {
    await api('POST', `/api/tickets/${id}/notes`, { text: note });
    change(() => ({ note: '' }));
    await reread();
    setDone('Your note was added.');
    onAdded();
  });

  return {
    ...{ mode, reply, note, close, setClose, draft, drafting, noting, unseen, done },
    // A refusal is over once the agent has read what caused it.
    sending: { ...sending, error: triedAfter === seen && unseen.length === 0 ? sending.error : undefined },
    setMode: (to) => change(() => ({ mode: to })),
    write(kind, text) {
      setDone(undefined);
      change((before) => (kind === 'note' ? { note: text } : replying(before, text)));
    },
    markSeen: () => change(() => ({ seen: newest })),
    wasStopped: triedAfter === seen,
    concerns: held?.text === reply ? held.concerns : undefined,
    quotesInternal: internal.some((sentence) => reply.includes(sentence)),
  };
}
