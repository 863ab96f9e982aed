import type { Document, Element } from 'domhandler';
import type { PageLinks } from '../structure.ts';
import { closest, elementsIn, hintsOf, named, textOf } from './dom.ts';
import { robotRules, USER_AGENT } from './robot-rules.ts';

const NOTICE_BOX = /\b(?:alert|banner|admonition|warning|caution|notice|note|callout|version|outdated|deprecat\w+)\b/;
const OF_THIS_PAGE =
  /\b(?:this is (?:\w+ ){0,3}(?:documentation|docs)|(?:this|these) (?:version of the )?(?:documentation|docs)|this (?:page|document|guide|manual) (?:describes|documents|covers|is for|refers to|applies to)(?! how)|you(?:['’]re| are) (?:\w+ )?(?:viewing|reading|browsing|looking at)|this version is no longer (?:\w+ )?maintained)\b/i;
const NOT_CURRENT =
  /\b(?:no longer (?:\w+ )?(?:maintained|supported|updated)|(?:old|older|outdated|previous|earlier|archived|unsupported|unreleased|development) (?:version|release|documentation|docs)|not (?:\w+ )?the (?:latest|current))\b/i;
const MAX_NOTICE_LENGTH = 500;

/** A page's links, menus included, what it asks of crawlers, and what it says of its version and language. */
export function linksIn(document: Document, pageUrl: string): PageLinks {
  const base = baseOf(document, pageUrl);
  // A fragment names a place on a page, unless it is an application's route, such as #/returns.
  const pageAt = (href: string | undefined): string | undefined =>
    /^https?:[^#]*(?:#(?:!\/?|\/)[^/?].*)?/.exec(absoluteUrl(href, base) ?? '')?.[0];
  const all = elementsIn(document, () => true);
  const robots = all.filter(
    ({ name, attribs }) =>
      name === 'meta' && ['robots', USER_AGENT.toLowerCase()].includes(`${attribs.name}`.toLowerCase()),
  );
  const canonical = all.find(({ name, attribs }) => name === 'link' && /\bcanonical\b/i.test(attribs.rel ?? ''));
  const translations = all.flatMap(({ attribs: { href, hreflang } }) => {
    const url = hreflang && hreflang !== 'x-default' && pageAt(href);
    return url ? [[url, hreflang] as const] : [];
  });
  return {
    urls: [...new Set(all.filter(named('a', 'area')).flatMap(({ attribs }) => pageAt(attribs.href) ?? []))],
    ...robotRules(robots.map(({ attribs }) => attribs.content ?? '')),
    redirect: pageAt(refreshIn(all)),
    canonical: pageAt(canonical?.attribs.href),
    titles: ['h1', 'title']
      .flatMap((name) => all.filter(named(name)).slice(0, 1).map(textOf))
      .map((text) => text.slice(0, 300)),
    language: all.find(named('html'))?.attribs.lang,
    translations: Object.fromEntries(translations),
    isOutdated: all.some(isVersionNotice),
  };
}

/** A static host cannot redirect, so generators leave a page that does. In `noscript`, a script usually does the same. */
function refreshIn(all: Element[]): string | undefined {
  const tags = all.filter(({ name, attribs }) => name === 'meta' && /^refresh$/i.test(attribs['http-equiv'] ?? ''));
  const target = /^\s*[0-5]\s*[;,]\s*url\s*=\s*['"]?([^'"]+)/i.exec(tags[0]?.attribs.content ?? '')?.[1];
  if (target) return target;
  // A redirect for those without scripts alone leads to a page that asks for them.
  const spare = all.filter(named('noscript')).map(textOf).join(' ');
  const fallback = /http-equiv=["']?refresh[^>]{0,50}url=([^"'>\s]+)/i.exec(spare)?.[1];
  return fallback && all.some((element) => element.name === 'script' && textOf(element).includes(`"${fallback}"`))
    ? fallback
    : undefined;
}

/** Some themes put the notice on every version, and unhide it on the old ones. */
const isUnseen = ({ name, attribs }: Element): boolean =>
  attribs.hidden !== undefined ||
  ['script', 'template'].includes(name) ||
  /display\s*:\s*none/.test(attribs.style ?? '') ||
  /(?:^|\s)(?:hidden|hide|d-none)(?:\s|$)/.test(attribs.class ?? '');

/** A box that says the page itself is for another version. A page about a product that has ended is not one. */
function isVersionNotice(element: Element): boolean {
  const isBox = named('aside', 'blockquote')(element) || NOTICE_BOX.test(`${hintsOf(element)} ${element.attribs.role}`);
  const text = isBox ? textOf(element) : '';
  if (text.length > MAX_NOTICE_LENGTH || !/version|release|documentation|docs/i.test(text)) return false;
  const says = (part: Element): boolean => OF_THIS_PAGE.test(textOf(part)) && NOT_CURRENT.test(textOf(part));
  return (
    says(element) && !isUnseen(element) && !closest(element, isUnseen) && !elementsIn(element, isUnseen).some(says)
  );
}

export function baseOf(document: Document, pageUrl: string | undefined): string | undefined {
  return absoluteUrl(elementsIn(document, named('base'))[0]?.attribs.href, pageUrl) ?? pageUrl;
}

export function absoluteUrl(href: string | undefined, baseUrl: string | undefined): string | undefined {
  return href === undefined ? undefined : URL.parse(href, baseUrl)?.href;
}
