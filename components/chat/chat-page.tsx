'use client';

import type { ReactNode } from 'react';
import type { Brand } from '@/lib/platform/index.ts';
import { storedValue } from '../browser-storage.ts';
import { Chat } from './chat.tsx';

const HOST = { savedConversation: storedValue('localStorage', 'footnote.conversation') };

export function ChatPage({ brand }: { brand: Brand }): ReactNode {
  return <Chat brand={brand} host={HOST} />;
}
