/** This many failures in a row are an outage, which more requests would not help. */
export const OUTAGE = 5;
/** The most addresses that one crawl keeps in mind. */
export const MAX_ADDRESSES = 200_000;

const EXPLANATIONS = {
  old_version: 'Not the current version of the documentation. To read a version, include a pattern that names it.',
  excluded: 'Matches a pattern to leave out.',
  outside: 'Outside the part of the site that is read.',
  limit: 'Beyond the most pages to read.',
  robots: 'The site’s robots.txt forbids it.',
  noindex: 'The page asks not to be indexed.',
  empty: 'Has no text of its own.',
  duplicate: 'Redirects to another page, or is a copy of one.',
  missing: 'The site says that there is no such page.',
};

export type Reason = keyof typeof EXPLANATIONS;

export interface Failure {
  url: string;
  error: string;
}

export interface LeftOut {
  reason: Reason;
  explanation: string;
  count: number;
  /** The first of them. */
  urls: string[];
}

interface Report {
  /** Whether pages were left unread because of `maxPages`. */
  reachedLimit: boolean;
  failures: Failure[];
  leftOut: LeftOut[];
}

export interface CrawlReport extends Report {
  changed: number;
  unchanged: number;
  withdrawn: number;
}

export interface CrawlPreview extends Report {
  pageCount: number;
  /** The first of those that a crawl would take. */
  pages: { url: string; title?: string }[];
}

export function groupByReason(reasons: Map<string, Reason>, listed: number): LeftOut[] {
  const groups = Map.groupBy(reasons.keys(), (url) => reasons.get(url));
  return (Object.keys(EXPLANATIONS) as Reason[]).flatMap((reason) => {
    const urls = groups.get(reason);
    return urls ? { reason, explanation: EXPLANATIONS[reason], count: urls.length, urls: urls.slice(0, listed) } : [];
  });
}
