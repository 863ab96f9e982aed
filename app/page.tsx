import type { Metadata } from 'next';
import type { ReactNode } from 'react';
import { ChatPage } from '@/components/chat/chat-page.tsx';
import { fill } from '@/components/chat/phrases/text.ts';
import { currentBrand } from './brand.ts';
import { currentCompany, currentLocale } from './locale.ts';

export async function generateMetadata(): Promise<Metadata> {
  const [{ companyName: company }, { phrases }] = await Promise.all([currentBrand(), currentLocale()]);
  return { title: fill(phrases.title, { company }), description: fill(phrases.intro, { company }) };
}

export default async function Home(): Promise<ReactNode> {
  return <ChatPage company={await currentCompany()} />;
}
