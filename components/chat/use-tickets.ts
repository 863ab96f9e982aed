import { useEffect, useEffectEvent, useRef, useState } from 'react';
import { hasStatus } from '../request.ts';
import { askSupport, type ChatHost } from './chat-api.ts';
import { follow, listFollowed, unfollow } from './followed-tickets.ts';
import type { Conversation } from './use-conversation.ts';

const POLL_MS = 3000;
const POLL_WHILE_CLOSED_MS = 10_000;

interface Status {
  ticket: { state: 'open' | 'closed'; hasEmail: boolean } | null;
  replies: number;
}

export interface Followed extends Status {
  conversationId: string;
  unread: number;
}

export interface Tickets {
  /** These three are of the conversation on screen. */
  isOpen: boolean;
  isClosed: boolean;
  hasEmail: boolean;
  /** Other conversations, whose ticket is open or has a reply that is yet to be read. */
  elsewhere: Followed[];
  /** Opens the ticket, or adds the customer's email to it. */
  handOver(details: { email?: string; note?: string }): Promise<void>;
  write(text: string): Promise<void>;
}

const isSettled = ({ ticket, unread }: Followed): boolean => ticket?.state !== 'open' && unread === 0;

async function fetchStatus(host: ChatHost, conversationId: string): Promise<Status> {
  try {
    return await (await askSupport(host, `handoff?${new URLSearchParams({ conversationId })}`)).json();
  } catch (error) {
    if (hasStatus(error, 404)) return { ticket: null, replies: 0 };
    throw error;
  }
}

/** Follows each of the customer's tickets until it is closed and read, and brings in the team's replies. */
export function useTickets(host: ChatHost, { id, exchanges = [], refresh }: Conversation): Tickets {
  // `handoffs` is the count on screen when it was asked for, so that asking for a person again is noticed.
  const [known, setKnown] = useState<(Followed & { handoffs: number })[]>([]);
  const looks = useRef({ begun: 0, taken: 0 });
  const handoffs = exchanges.filter((exchange) => exchange.status === 'handoff').length;
  const shownReplies = exchanges.filter(({ fromAgent }) => fromAgent).length;
  const current = known.find(({ conversationId }) => conversationId === id);
  const { isClosed = false } = host;

  async function look(hasTicket = handoffs > 0 && !(current?.handoffs === handoffs && isSettled(current))) {
    const turn = ++looks.current.begun;
    if (id && hasTicket) follow(host, id, shownReplies);
    const found = await Promise.all(
      listFollowed(host).map(async ({ conversationId, seen }) => {
        const status = await fetchStatus(host, conversationId);
        return { ...status, conversationId, handoffs, unread: Math.max(0, status.replies - seen) };
      }),
    );
    if (turn < looks.current.taken) return;
    looks.current.taken = turn;
    for (const { conversationId } of found.filter(isSettled)) unfollow(host, conversationId);
    const latest = found.find(({ conversationId }) => conversationId === id);
    setKnown(current && !latest ? [...found, current] : found);
    host.onUnread?.(found.reduce((sum, { unread }) => sum + unread, 0));
    // With nothing on screen, the conversation is already on its way.
    const isIdle = exchanges.length > 0 && exchanges.at(-1)?.status !== 'writing';
    if (latest && latest.replies > shownReplies && isIdle) await refresh();
  }
  // A failed look is made good by the next. With no ticket to follow, a look asks nothing of the server.
  const poll = useEffectEvent(() => document.hidden || look().catch(() => {}));
  useEffect(() => {
    void poll();
    const timer = setInterval(poll, isClosed ? POLL_WHILE_CLOSED_MS : POLL_MS);
    return () => clearInterval(timer);
  }, [id, handoffs, shownReplies, isClosed]);

  async function post(path: string, fields: object): Promise<void> {
    await askSupport(host, path, { json: { conversationId: id, ...fields } });
    await Promise.allSettled([refresh(), look(true)]);
  }
  return {
    isOpen: current?.ticket?.state === 'open',
    isClosed: current?.ticket?.state === 'closed',
    hasEmail: current?.ticket?.hasEmail ?? false,
    elsewhere: known.filter((followed) => followed !== current && !isSettled(followed)),
    handOver: ({ email, note }) => post('handoff', { email, note: note || undefined }),
    write: (text) => post('handoff/messages', { text }),
  };
}
