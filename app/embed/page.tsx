import type { Metadata } from 'next';
import type { ReactNode } from 'react';
import { EmbeddedChat } from '@/components/chat/embedded-chat.tsx';
import { currentBrand } from '../brand.ts';

export const metadata: Metadata = { title: 'Support chat', robots: { index: false } };

export default async function Embed(): Promise<ReactNode> {
  return <EmbeddedChat brand={await currentBrand()} />;
}
