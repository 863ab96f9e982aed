'use client';

import { type ReactNode, useEffect, useState } from 'react';
import type { StoredValue } from '../browser-storage.ts';
import type { ChatHost, Company } from './chat-api.ts';
import { Chat } from './chat.tsx';

/** Only to tell a renewed token from another customer's. The server does the checking. */
function subjectOf(token = ''): string | undefined {
  try {
    return String(JSON.parse(atob(token.split('.')[1]!.replaceAll('-', '+').replaceAll('_', '/'))).sub);
  } catch {
    return undefined;
  }
}

const textOf = (value: unknown): string | undefined => (typeof value === 'string' && value) || undefined;

/**
 * The chat inside the widget's frame. The host page keeps the conversation's id and the tickets, since a
 * frame from another site may have no storage. Only allowed sites can be the parent: see `frameAncestors`.
 */
export function EmbeddedChat({ company }: { company: Company }): ReactNode {
  const [host, setHost] = useState<ChatHost>();
  useEffect(() => {
    if (parent === window) return location.replace(`/${location.search}`);
    const tell = (message: object, origin = '*'): void => parent.postMessage({ footnote: true, ...message }, origin);
    const onClose = (): void => tell({ type: 'close' });
    const kept: Record<string, string | null> = {};
    function onMessage({ source, origin, data }: MessageEvent): void {
      if (source !== parent || data?.type !== 'start') return;
      function keptByHost(type: string, field: string): StoredValue {
        kept[field] = textOf(data[field]) ?? null;
        return { get: () => kept[field]!, set: (value) => tell({ type, [field]: (kept[field] = value) }, origin) };
      }
      const customerToken = textOf(data.token);
      setHost({
        savedConversation: keptByHost('conversation', 'conversationId'),
        savedTickets: keptByHost('tickets', 'tickets'),
        customerToken,
        customer: subjectOf(customerToken),
        isClosed: data.isClosed === true,
        onClose,
        onUnread: (count) => tell({ type: 'unread', count }, origin),
      });
    }
    function onKeyDown({ key, isComposing }: KeyboardEvent): void {
      if (key === 'Escape' && !isComposing && !document.querySelector('dialog[open]')) onClose();
    }
    const listening = new AbortController();
    addEventListener('message', onMessage, listening);
    addEventListener('keydown', onKeyDown, listening);
    tell({ type: 'ready' });
    return () => listening.abort();
  }, []);
  return host && <Chat key={host.customer} company={company} host={host} />;
}
