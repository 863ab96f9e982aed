import { TriangleAlert } from 'lucide-react';
import type { ReactNode } from 'react';

/** Something to know before going on. Unlike an `Alert`, nothing has failed. */
export function Notice({ children }: { children: ReactNode }): ReactNode {
  return (
    <p role="note" className="flex gap-2 rounded-lg bg-warning-soft px-3 py-2 text-sm text-warning">
      <TriangleAlert size={16} className="mt-0.5 shrink-0" aria-hidden />
      <span className="min-w-0 wrap-anywhere">{children}</span>
    </p>
  );
}
