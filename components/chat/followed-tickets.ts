/* The conversations that have a ticket, kept in the browser so that they outlast a new chat and a reload. */

import type { ChatHost } from './chat-api.ts';

/** Each is asked after every few seconds. Past this, the oldest is let go. */
const MOST_FOLLOWED = 5;

interface Entry {
  conversationId: string;
  /** How many of the team's replies the customer has had on screen. */
  seen: number;
  /** Who was signed in, so that the next person at this browser is not shown it. */
  customer?: string;
}

/** Read each time, since another tab may have changed them. */
function read({ savedTickets }: ChatHost): Entry[] {
  try {
    const saved: Entry[] = JSON.parse(savedTickets.get() ?? '');
    return saved.filter(({ conversationId, seen }) => typeof conversationId === 'string' && seen >= 0);
  } catch {
    return [];
  }
}

function save({ savedTickets }: ChatHost, entries: Entry[]): void {
  const text = entries.length > 0 ? JSON.stringify(entries.slice(-MOST_FOLLOWED)) : null;
  if (text !== savedTickets.get()) savedTickets.set(text);
}

export const listFollowed = (host: ChatHost): Entry[] =>
  read(host).filter(({ customer }) => !customer || customer === host.customer);

/** `shown` is how many replies the chat holds. Those that came while it was closed are not seen yet. */
export function follow(host: ChatHost, conversationId: string, shown: number): void {
  const entries = read(host);
  const index = entries.findIndex((entry) => entry.conversationId === conversationId);
  const before = entries[index]?.seen ?? shown;
  const entry = { conversationId, seen: host.isClosed ? before : Math.max(before, shown), customer: host.customer };
  entries[index < 0 ? entries.length : index] = entry;
  save(host, entries);
}

export const unfollow = (host: ChatHost, conversationId: string): void =>
  save(
    host,
    read(host).filter((entry) => entry.conversationId !== conversationId),
  );
