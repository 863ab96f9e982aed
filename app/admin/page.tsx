import type { Metadata } from 'next';
import type { ReactNode } from 'react';
import { StaffPage } from '@/components/admin/staff-page.tsx';

export const metadata: Metadata = { title: 'Documents · Footnote', robots: { index: false } };

export default function AdminPage(): ReactNode {
  return <StaffPage />;
}
