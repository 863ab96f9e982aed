import type { ReactNode } from 'react';
import type { Source } from '@/db/schema/conversations.ts';
import { useOtherLanguage, useSay } from './locale.tsx';

interface Props {
  label: string;
  sources: Source[];
  /** The customer's. A document in another is marked. */
  language?: string | null;
  onOpen(index: number): void;
}

export const NUMBER_BADGE =
  'inline-grid h-5 min-w-5 shrink-0 place-items-center rounded-md bg-accent-soft px-1 text-xs font-semibold text-accent';

/** Says "in English" of a document that is not in the customer's language. */
export function LanguageNote({ of, customers }: { of?: string; customers?: string | null }): ReactNode {
  const say = useSay();
  const language = useOtherLanguage(customers)(of);
  return language && <span className="shrink-0 text-muted">{say('writtenIn', { language })}</span>;
}

export function SourceList({ label, sources, language, onOpen }: Props): ReactNode {
  const say = useSay();
  if (sources.length === 0) return null;
  return (
    <ul aria-label={label} className="flex flex-wrap gap-2">
      {sources.map(({ title, heading, page, language: own }, index) => (
        <li key={index} className="max-w-full">
          <button
            type="button"
            aria-haspopup="dialog"
            onClick={() => onOpen(index)}
            className="flex h-9 max-w-full items-center gap-2 rounded-lg border border-line bg-surface px-2.5 text-sm transition-colors hover:border-accent"
          >
            <span className={NUMBER_BADGE}>{index + 1}</span>
            <span lang={own} dir="auto" className="truncate">
              {title}
              {heading && <span className="text-muted"> · {heading.split(' > ').at(-1)}</span>}
            </span>
            {page !== null && <span className="shrink-0 text-muted">{say('page', { number: page })}</span>}
            <LanguageNote of={own} customers={language} />
          </button>
        </li>
      ))}
    </ul>
  );
}
