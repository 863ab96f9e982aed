import type { ReactNode } from 'react';
import type { CrawlPreview, CrawlReport } from '@/lib/knowledge/index.ts';
import { counted } from './wording.ts';

const MAX_FAILURES_SHOWN = 50;

/** What a finished job did, if it was about a site. */
export function CrawlOutcome({ kind, result }: { kind: string; result: object | null }): ReactNode {
  if (kind !== 'crawl') return null;
  const report = result as CrawlReport;
  return (
    <>
      {counted(report.changed, 'page')} new or changed, {report.unchanged} unchanged, {report.withdrawn} withdrawn.
      {report.reachedLimit && ' The site has more pages than its limit.'}
      <NotRead {...report} />
    </>
  );
}

/** The pages that failed or were left out, by reason. A job from an earlier release has no `leftOut`. */
export function NotRead({ failures, leftOut = [] }: Pick<CrawlReport, 'failures'> & Partial<CrawlReport>): ReactNode {
  const byError = Map.groupBy(failures, ({ error }) => error);
  return (
    <>
      {[...byError].slice(0, MAX_FAILURES_SHOWN).map(([error, alike]) =>
        alike.length === 1 ? (
          <p key={error} className="mt-2 wrap-anywhere text-danger">
            {error.includes(alike[0]!.url) ? error : `${alike[0]!.url}: ${error}`}
          </p>
        ) : (
          <PageList
            key={error}
            danger
            summary={`${counted(alike.length, 'page')} failed. ${error}`}
            pages={alike}
            count={alike.length}
          />
        ),
      )}
      {byError.size > MAX_FAILURES_SHOWN && (
        <p className="mt-2 text-danger">And {byError.size - MAX_FAILURES_SHOWN} more failures.</p>
      )}
      {leftOut.map(({ reason, explanation, count, urls }) => (
        <PageList
          key={reason}
          summary={`${counted(count, 'page')} left out. ${explanation}`}
          pages={urls.map((url) => ({ url }))}
          count={count}
        />
      ))}
    </>
  );
}

interface ListProps {
  summary: string;
  pages: CrawlPreview['pages'];
  /** How many there are, of which `pages` are the first. */
  count: number;
  open?: boolean;
  danger?: boolean;
}

export function PageList({ summary, pages, count, open, danger }: ListProps): ReactNode {
  return (
    <details open={open} className="mt-2">
      <summary className={`cursor-pointer py-0.5 ${danger ? 'text-danger' : ''}`}>{summary}</summary>
      <ul
        tabIndex={0}
        aria-label={summary}
        className="mt-1 max-h-52 space-y-1.5 overflow-y-auto rounded-lg bg-sunken px-3 py-2 wrap-anywhere"
      >
        {pages.map(({ url, title }) => (
          <li key={url}>
            {title && <bdi className="me-2 text-ink">{title}</bdi>}
            <span className="text-muted">{url.replace(/^\w+:\/\/[^/]+/, '')}</span>
          </li>
        ))}
        {count > pages.length && (
          <li className="text-muted">And {(count - pages.length).toLocaleString('en')} more.</li>
        )}
      </ul>
    </details>
  );
}
