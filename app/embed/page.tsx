import type { Metadata } from 'next';
import type { ReactNode } from 'react';
import { EmbeddedChat } from '@/components/chat/embedded-chat.tsx';
import { fill } from '@/components/chat/phrases/text.ts';
import { currentBrand } from '../brand.ts';
import { currentCompany, currentLocale } from '../locale.ts';

export async function generateMetadata(): Promise<Metadata> {
  const { companyName: company } = await currentBrand();
  return { title: fill((await currentLocale()).phrases.title, { company }), robots: { index: false } };
}

export default async function Embed(): Promise<ReactNode> {
  return <EmbeddedChat company={await currentCompany()} />;
}
