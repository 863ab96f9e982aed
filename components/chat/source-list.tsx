import type { ReactNode } from 'react';
import type { Source } from '@/db/schema/conversations.ts';

interface Props {
  label: string;
  sources: Source[];
  onOpen(index: number): void;
}

export const NUMBER_BADGE =
  'inline-grid h-5 min-w-5 shrink-0 place-items-center rounded-md bg-accent-soft px-1 text-xs font-semibold text-accent';

export function SourceList({ label, sources, onOpen }: Props): ReactNode {
  if (sources.length === 0) return null;
  return (
    <ul aria-label={label} className="flex flex-wrap gap-2">
      {sources.map(({ title, heading, page }, index) => (
        <li key={index} className="max-w-full">
          <button
            type="button"
            aria-haspopup="dialog"
            onClick={() => onOpen(index)}
            className="flex h-9 max-w-full items-center gap-2 rounded-lg border border-line bg-surface px-2.5 text-sm transition-colors hover:border-accent"
          >
            <span className={NUMBER_BADGE}>{index + 1}</span>
            <span className="truncate">
              {title}
              {heading && <span className="text-muted"> · {heading.split(' > ').at(-1)}</span>}
            </span>
            {page !== null && <span className="shrink-0 text-muted">page {page}</span>}
          </button>
        </li>
      ))}
    </ul>
  );
}
