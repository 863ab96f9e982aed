import type { Document } from 'domhandler';
import type { PageLinks } from '../structure.ts';
import { elementsIn, named } from './dom.ts';

/** A page's links, menus included, and what it asks of crawlers. */
export function linksIn(document: Document, pageUrl: string): PageLinks {
  const base = baseOf(document, pageUrl);
  const pageAt = (href: string | undefined): string | undefined =>
    /^https?:[^#]*/.exec(absoluteUrl(href, base) ?? '')?.[0];
  const robots = elementsIn(
    document,
    ({ name, attribs }) => name === 'meta' && attribs.name?.toLowerCase() === 'robots',
  )
    .map(({ attribs }) => attribs.content)
    .join(',')
    .toLowerCase()
    .split(/\s*,\s*|(?<!:)\s+/);
  const [canonical] = elementsIn(
    document,
    ({ name, attribs }) => name === 'link' && /\bcanonical\b/i.test(attribs.rel ?? ''),
  );
  return {
    urls: [...new Set(elementsIn(document, named('a', 'area')).flatMap(({ attribs }) => pageAt(attribs.href) ?? []))],
    canonical: pageAt(canonical?.attribs.href),
    noindex: robots.includes('noindex') || robots.includes('none'),
    nofollow: robots.includes('nofollow') || robots.includes('none'),
  };
}

export function baseOf(document: Document, pageUrl: string | undefined): string | undefined {
  return absoluteUrl(elementsIn(document, named('base'))[0]?.attribs.href, pageUrl) ?? pageUrl;
}

export function absoluteUrl(href: string | undefined, baseUrl: string | undefined): string | undefined {
  return href === undefined ? undefined : URL.parse(href, baseUrl)?.href;
}
