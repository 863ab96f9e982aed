import type { Metadata } from 'next';
import type { ReactNode } from 'react';
import { Chat } from '@/components/chat/chat.tsx';
import { runningFootnote } from '@/lib/app/running.ts';

export const dynamic = 'force-dynamic';

export function generateMetadata(): Metadata {
  const company = runningFootnote().config.COMPANY_NAME;
  return { title: `${company} support`, description: `Answers from the help pages of ${company}.` };
}

export default function ChatPage(): ReactNode {
  return <Chat company={runningFootnote().config.COMPANY_NAME} />;
}
