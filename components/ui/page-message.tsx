import type { ReactNode } from 'react';

export function PageMessage({
  title,
  text,
  children,
}: {
  title: string;
  text: string;
  children: ReactNode;
}): ReactNode {
  return (
    <main className="flex min-h-dvh flex-col items-center justify-center gap-3 p-6 text-center">
      <title>{title}</title>
      <h1 className="text-2xl font-semibold tracking-tight">{title}</h1>
      <p className="mb-2 text-muted">{text}</p>
      {children}
    </main>
  );
}
