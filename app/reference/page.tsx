import type { Metadata } from 'next';
import type { ReactNode } from 'react';
import { apiDocument } from '@/app/openapi.json/document.ts';
import { Reference } from '@/components/reference/reference.tsx';

export const metadata: Metadata = { title: 'Footnote API' };

export default async function ReferencePage(): Promise<ReactNode> {
  return <Reference document={await apiDocument()} />;
}
