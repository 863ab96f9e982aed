import { Asterisk } from 'lucide-react';
import type { ReactNode } from 'react';

export function TopBar({ title, children }: { title: string; children?: ReactNode }): ReactNode {
  return (
    <header className="border-b border-line bg-surface">
      <div className="mx-auto flex h-14 max-w-3xl items-center gap-2.5 px-4">
        <span className="grid size-8 shrink-0 place-items-center rounded-lg bg-accent text-on-accent">
          <Asterisk size={22} aria-hidden />
        </span>
        <h1 className="min-w-0 flex-1 truncate font-semibold tracking-tight">{title}</h1>
        {children}
      </div>
    </header>
  );
}
