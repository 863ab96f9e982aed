'use client';

import type { ReactNode } from 'react';
import { storedValue } from '../browser-storage.ts';
import type { ChatHost, Company } from './chat-api.ts';
import { Chat } from './chat.tsx';

const HOST: ChatHost = {
  savedConversation: storedValue('localStorage', 'footnote.conversation'),
  savedTickets: storedValue('localStorage', 'footnote.tickets'),
};

export function ChatPage({ company }: { company: Company }): ReactNode {
  return <Chat company={company} host={HOST} />;
}
