import type { ReactNode } from 'react';
import { currentBrand } from '@/app/brand.ts';
import { Console } from '@/components/admin/shell/console.tsx';

export default async function ConsoleLayout({ children }: { children: ReactNode }): Promise<ReactNode> {
  return <Console brand={await currentBrand()}>{children}</Console>;
}
