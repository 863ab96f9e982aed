import type { Metadata } from 'next';
import type { ReactNode } from 'react';
import { ChatPage } from '@/components/chat/chat-page.tsx';
import { currentBrand } from './brand.ts';

export async function generateMetadata(): Promise<Metadata> {
  const { companyName } = await currentBrand();
  return { title: `${companyName} support`, description: `Answers from the help pages of ${companyName}.` };
}

export default async function Home(): Promise<ReactNode> {
  return <ChatPage brand={await currentBrand()} />;
}
