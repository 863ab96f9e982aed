'use client';

import { type ReactNode, useEffect, useState } from 'react';
import type { Brand } from '@/lib/platform/index.ts';
import type { ChatHost } from './chat-api.ts';
import { Chat } from './chat.tsx';

/** Only to tell a renewed token from another customer's. The server does the checking. */
function subjectOf(token = ''): string {
  try {
    return String(JSON.parse(atob(token.split('.')[1]!.replaceAll('-', '+').replaceAll('_', '/'))).sub);
  } catch {
    return '';
  }
}

/**
 * The chat inside the widget's frame. The host page keeps the conversation's id, since a frame from
 * another site may have no storage. Only allowed sites can be the parent: see `frameAncestors`.
 */
export function EmbeddedChat({ brand }: { brand: Brand }): ReactNode {
  const [host, setHost] = useState<ChatHost>();
  useEffect(() => {
    if (parent === window) return location.replace('/');
    const tell = (message: object, origin = '*'): void => parent.postMessage({ footnote: true, ...message }, origin);
    const onClose = (): void => tell({ type: 'close' });
    function onMessage({ source, origin, data }: MessageEvent): void {
      if (source !== parent || data?.type !== 'start') return;
      const savedConversation = {
        get: () => (typeof data.conversationId === 'string' ? data.conversationId : null),
        set: (conversationId: string | null) => tell({ type: 'conversation', conversationId }, origin),
      };
      setHost({ savedConversation, onClose, customerToken: typeof data.token === 'string' ? data.token : undefined });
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
  return host && <Chat key={subjectOf(host.customerToken)} brand={brand} host={host} />;
}
