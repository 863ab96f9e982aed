import { type Document, type Element, isTag } from 'domhandler';
import { closest, elementsIn, hintsOf, isHeading, named, prune, textOf, wordsIn } from './dom.ts';
import { isToggle } from './panels.ts';

const FURNITURE_ROLE = /^(?:navigation|search|menu|menubar|toolbar|alertdialog)$/;
const LINK_BOX =
  /\b(?:nav|navbar|navbox|navigation|menu|breadcrumbs?|sidebar|share|sharing|social|related|recent|toc|pagination|pager|skip|tags|catlinks|editsection|footer|header|languages?)\b/;
const PAGE_FOOTER = /^(?:(?:site|page|global|main)[-_]?)?footer(?:[-_]?(?:wrap|wrapper|container))?$|^colophon$/i;
const WIDGET =
  /\b(?:advert|advertisement|ads|popup|editsection|breadcrumbs?|skip link|article votes|comments? (?:form|list|area|section))\b/;
/** Boxes longer than this are content, whatever their class says. */
const MAX_WIDGET_LENGTH = 1200;

const isMain = (element: Element): boolean => element.name === 'main' || element.attribs.role === 'main';
const isArticle = (element: Element): boolean => isMain(element) || element.name === 'article';

/**
 * The part of a page that is its content. It removes what is recognisably furniture and keeps the rest.
 * Picking the densest text, as article extractors do, loses short answers, accordions and specifications.
 */
export function contentOf(document: Document): Document | Element {
  const mains = elementsIn(
    document,
    (element) => isMain(element) && !closest(element, isMain) && textOf(element) !== '',
  );
  const root = mains.length === 1 ? mains[0]! : document;
  const landmarks = elementsIn(root, (element) => isMain(element) || (element.name === 'h1' && !isLogo(element)));
  const holdsContent = new Set<Element>();
  for (const landmark of landmarks) closest(landmark, (ancestor) => !holdsContent.add(ancestor));
  prune(
    root,
    (element) => !holdsContent.has(element) && !named('html', 'body', 'main')(element) && isFurniture(element),
  );
  // Menus on pages with no landmarks have no mark but being all links.
  if (root === document && linkShare(document) < 0.9)
    prune(root, (element) => !holdsContent.has(element) && isBareMenu(element));
  return root;
}

function isLogo(heading: Element): boolean {
  const linksHome = elementsIn(heading, ({ attribs }) =>
    /^(?:https?:\/\/[^/]+)?\/(?:index\.\w+)?$/.test(attribs.href ?? ''),
  );
  return linksHome.length > 0 || /\b(?:logo|site title|brand)\b/.test(hintsOf(heading));
}

export function isFurniture(element: Element): boolean {
  const { name, attribs } = element;
  const hints = hintsOf(element);
  if (name === 'nav' || FURNITURE_ROLE.test(attribs.role ?? '')) return true;
  if (name === 'button')
    return (
      !isToggle(element) &&
      attribs.role !== 'tab' &&
      // An icon in a cell may be a button that shows a tooltip.
      !(closest(element, named('td')) && textOf(element) === '') &&
      !closest(element, (parent) => isHeading(parent) || named('dt', 'summary', 'th')(parent))
    );
  // A product's sizes and colours are facts. Lists of countries and languages are not.
  if (name === 'select') return !/size|colou?r|variant|option/i.test(`${attribs.name} ${hints}`);
  if (name === 'a' && attribs.href?.startsWith('#'))
    return /^(?:[#¶§↑^\u200b]|(?:skip|jump) to .*|back to top|)$/i.test(textOf(element));
  if (name === 'sup') return /^\[[\w ]+\]$/.test(textOf(element));
  if (isHeading(element) || named('td', 'th', 'tr', 'thead', 'tbody', 'tfoot')(element)) return false;
  if (isCookieBanner(element, hints)) return true;
  const isPageLevel = (): boolean =>
    !closest(element, (parent) => isArticle(parent) || named('section', 'blockquote', 'figure', 'details')(parent));
  const isFooter =
    name === 'footer' ||
    [attribs.id, ...(attribs.class?.split(/\s+/) ?? [])].some((word) => PAGE_FOOTER.test(word ?? ''));
  if (attribs.role === 'contentinfo' || attribs.role === 'banner' || (isFooter && isPageLevel())) return true;
  if (name === 'header' && isPageLevel())
    return elementsIn(element, isHeading).every(isLogo) || linkShare(element) > 0.5;
  // Not by id, which is often made from a section's heading.
  const isSignUp = /\bnewsletter\b/.test(hints) && elementsIn(element, named('input')).length > 0;
  if (isSignUp || WIDGET.test(wordsIn(attribs.class ?? '')))
    return textOf(element).length <= MAX_WIDGET_LENGTH && !closest(element, named('p'));
  if (name !== 'aside' && name !== 'footer' && !LINK_BOX.test(hints)) return false;
  return (
    linkShare(element) > 0.5 &&
    !closest(element, named('p')) &&
    !/\b(?:faq|accordion|card|panel|question)\b/.test(hints) &&
    !/[?？]$/.test(name === 'aside' ? '' : unfoldingText(element))
  );
}

/** An accordion's question is often a link to its own answer. */
function unfoldingText(element: Element): string {
  const links = elementsIn(element, named('a'));
  return links.length === 1 && links[0]!.attribs.href?.startsWith('#') ? textOf(element) : '';
}

/** A cookie policy and a biscuit shop also speak of cookies, but they ask for no consent. */
function isCookieBanner(element: Element, hints: string): boolean {
  if (closest(element, isArticle) && !elementsIn(element, named('button')).length && !/banner/.test(hints))
    return false;
  if (
    /\b(?:onetrust|cookiebot|didomi|usercentrics|cc window)\b|\b(?:cookies?|consent|gdpr) ?(?:banner|bar|consent|popup|modal|dialog|notification|warning|law)\b/.test(
      hints,
    )
  )
    return true;
  const isDialog = element.name === 'dialog' || element.attribs.role === 'dialog';
  const hasButton = element.children.some((child) => isTag(child) && child.name === 'button');
  if (!isDialog && !hasButton && !/cookie|consent|gdpr/.test(hints)) return false;
  const text = textOf(element);
  if (text.length > MAX_WIDGET_LENGTH || !/cookie/i.test(text)) return false;
  if (/cookie/.test(hints) && text.length < 300 && /\buses? cookies\b/i.test(text) && !closest(element, isArticle))
    return true;
  return elementsIn(element, named('button', 'a')).some((control) =>
    /^(?:accept|agree|i agree|allow|reject|got it|ok\b|alle akzeptieren|akzeptieren|tout accepter|aceptar)/i.test(
      textOf(control),
    ),
  );
}

function isBareMenu(element: Element): boolean {
  if (!named('ul', 'div', 'td', 'p', 'center')(element) || closest(element, isArticle)) return false;
  const links = elementsIn(element, named('a'));
  if (links.length < 3 || linkShare(element) < 0.8) return false;
  // A list that a heading or a sentence introduces is content.
  let before = element.prev;
  while (before && !isTag(before)) before = before.prev;
  if (before && (isHeading(before) || /[:：]$/.test(textOf(before)))) return false;
  return links.every((link) => textOf(link).length <= 40 && !/[?？]$/.test(textOf(link)));
}

/** How much of the text leads to other pages. Addresses and phone numbers are facts. */
export function linkShare(node: Document | Element): number {
  const leadsAway = ({ name, attribs }: Element): boolean =>
    name === 'a' && !/^(?:mailto|tel):/.test(attribs.href ?? 'tel:');
  if (isTag(node) && leadsAway(node)) return 1;
  const lengthOf = (part: Document | Element): number => textOf(part).replace(/[\s|·•>/]/g, '').length;
  return elementsIn(node, leadsAway).reduce((sum, link) => sum + lengthOf(link), 0) / (lengthOf(node) || 1);
}
