import type { ReactNode } from 'react';
import { Logo } from './logo.tsx';

export function TopBar({
  title,
  logo,
  children,
}: {
  title: string;
  logo: string | null;
  children?: ReactNode;
}): ReactNode {
  return (
    <header className="border-b border-line bg-surface">
      <div className="mx-auto flex h-14 max-w-3xl items-center gap-2.5 px-4">
        <Logo src={logo} />
        <h1 className="min-w-0 flex-1 truncate font-semibold tracking-tight">{title}</h1>
        {children}
      </div>
    </header>
  );
}
