import type { ReactNode } from 'react';
import { currentBrand } from '@/app/brand.ts';
import { Join } from '@/components/admin/access/join.tsx';

export default async function JoinPage(): Promise<ReactNode> {
  return <Join brand={await currentBrand()} />;
}
