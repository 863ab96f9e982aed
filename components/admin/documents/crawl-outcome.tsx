import type { ReactNode } from 'react';
import type { CrawlReport } from '@/lib/knowledge/index.ts';
import { counted } from './wording.ts';

/** What a finished job did, if it was about a site. */
export function CrawlOutcome({ kind, result }: { kind: string; result: object | null }): ReactNode {
  if (kind !== 'crawl') return null;
  const { changed, unchanged, withdrawn, reachedLimit, failures } = result as CrawlReport;
  return (
    <>
      {counted(changed, 'page')} new or changed, {unchanged} unchanged, {withdrawn} withdrawn.
      {reachedLimit && ' The site has more pages than its limit.'}
      {failures.map(({ url, error }) => (
        <span key={url} className="block text-danger">
          {url}: {error}
        </span>
      ))}
    </>
  );
}
