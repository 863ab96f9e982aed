import type { Metadata } from 'next';
import type { ReactNode } from 'react';
import { Chat } from '@/components/chat/chat.tsx';
import { currentBrand } from './brand.ts';

export async function generateMetadata(): Promise<Metadata> {
  const { companyName } = await currentBrand();
  return { title: `${companyName} support`, description: `Answers from the help pages of ${companyName}.` };
}

export default async function ChatPage(): Promise<ReactNode> {
  return <Chat brand={await currentBrand()} />;
}
