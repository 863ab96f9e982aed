import { useEffect, useEffectEvent, useState } from 'react';
import { askSupport, type ChatHost } from './chat-api.ts';
import type { Conversation } from './use-conversation.ts';

const POLL_MS = 3000;

interface TicketStatus {
  ticket: { state: 'open' | 'closed'; hasEmail: boolean } | null;
  replies: number;
}

export interface Ticket {
  isOpen: boolean;
  isClosed: boolean;
  hasEmail: boolean;
  /** Opens the ticket, or adds the customer's email to it. */
  handOver(details: { email?: string; note?: string }): Promise<void>;
  write(text: string): Promise<void>;
}

/** Follows the conversation's ticket while it is open, and brings in the team's replies. */
export function useTicket(host: ChatHost, { id: conversationId, exchanges = [], refresh }: Conversation): Ticket {
  const [status, setStatus] = useState<TicketStatus & { conversationId: string | null }>();
  const handoffs = exchanges.filter((exchange) => exchange.status === 'handoff').length;
  const shownReplies = exchanges.filter(({ fromAgent }) => fromAgent).length;
  const ticket = handoffs > 0 && status?.conversationId === conversationId ? status?.ticket : null;
  const isSettled = ticket?.state === 'closed' && status!.replies <= shownReplies;

  async function look(): Promise<void> {
    const latest: TicketStatus = await (await askSupport(host, `handoff?conversationId=${conversationId}`)).json();
    setStatus({ ...latest, conversationId });
    if (latest.replies > shownReplies && exchanges.at(-1)?.status !== 'writing') await refresh();
  }
  // A failed look is made good by the next.
  const poll = useEffectEvent(() => document.hidden || look().catch(() => {}));
  useEffect(() => {
    if (handoffs === 0) return;
    const first = setTimeout(poll);
    const timer = isSettled ? undefined : setInterval(poll, POLL_MS);
    return () => [first, timer].forEach(clearTimeout);
  }, [conversationId, handoffs, isSettled]);

  async function post(path: string, fields: object): Promise<void> {
    await askSupport(host, path, { json: { conversationId, ...fields } });
    await Promise.allSettled([refresh(), look()]);
  }
  return {
    isOpen: ticket?.state === 'open',
    isClosed: ticket?.state === 'closed',
    hasEmail: ticket?.hasEmail ?? false,
    handOver: ({ email, note }) => post('handoff', { email, note: note || undefined }),
    write: (text) => post('handoff/messages', { text }),
  };
}
