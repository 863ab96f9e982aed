import type { ReactNode } from 'react';
import type { Brand } from '@/lib/platform/index.ts';
import { Logo } from '../../ui/logo.tsx';

/** The frame of the pages that staff see before they are signed in. */
export function Doorway({ brand, title, children }: { brand: Brand; title: string; children: ReactNode }): ReactNode {
  return (
    <main className="mx-auto flex min-h-dvh max-w-sm flex-col justify-center gap-5 px-4 py-8">
      <title>{`${title} · Console`}</title>
      <div className="flex items-center gap-2.5">
        <Logo src={brand.logo} />
        <span className="truncate font-semibold tracking-tight">{brand.companyName}</span>
      </div>
      <h1 className="text-2xl font-semibold tracking-tight">{title}</h1>
      {children}
    </main>
  );
}
