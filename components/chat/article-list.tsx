import { FileText } from 'lucide-react';
import type { ReactNode } from 'react';
import type { Source } from '@/db/schema/conversations.ts';
import { LanguageNote } from './source-list.tsx';

interface Props {
  label: string;
  articles: Source[];
  /** The customer's. A document in another is marked. */
  language?: string | null;
  onOpen(article: Source): void;
}

/** What a refusal offers. A title is all that the customer has to choose by, so it is never cut short. */
export function ArticleList({ label, articles, language, onOpen }: Props): ReactNode {
  if (articles.length === 0) return null;
  return (
    <div>
      <p className="mb-2 text-sm text-muted">{label}</p>
      <ul aria-label={label} className="max-w-lg space-y-2">
        {articles.map((article, index) => (
          <li key={index}>
            <button
              type="button"
              aria-haspopup="dialog"
              onClick={() => onOpen(article)}
              className="flex w-full gap-2.5 rounded-xl border border-line bg-surface px-3 py-2.5 text-start text-sm transition-colors hover:border-accent"
            >
              <FileText size={16} className="mt-0.5 shrink-0 text-muted" aria-hidden />
              <span className="min-w-0 wrap-anywhere">
                <span className="block font-medium">
                  <bdi lang={article.language}>{article.title}</bdi>
                </span>
                {article.heading && (
                  <span className="line-clamp-1 text-muted">
                    <bdi lang={article.language}>{article.heading.split(' > ').at(-1)}</bdi>
                  </span>
                )}
                <LanguageNote of={article.language} customers={language} />
              </span>
            </button>
          </li>
        ))}
      </ul>
    </div>
  );
}
