import { type ChildNode, type Document, type Element, isComment, isTag } from 'domhandler';
import type { HiddenKind } from '../../../../db/schema/documents.ts';
import type { Hidden } from '../hidden-content.ts';
import { isFurniture, linkShare } from './content.ts';
import { closest, elementsIn, hintsOf, isHeading, makeElement, named, prune, sibling, textOf } from './dom.ts';
import { isForScreenReaders, isIcon } from './icon.ts';
import { isToggle, PANEL_HINT, type Panels } from './panels.ts';
import type { Styles } from './styles.ts';

const NEVER_TEXT = named(
  'head',
  'script',
  'style',
  'noscript',
  'template',
  'iframe',
  'object',
  'canvas',
  'video',
  'audio',
  'textarea',
  'datalist',
  'rt',
  'rp',
);
/** Comments that speak to a program, or mark where a part of a template starts and ends. */
const TOOL_COMMENT =
  /^(?:[[/#$@{]|wp:|ko |(?:end|begin|start)\b)|\b(?:\w*lint|prettier|vale|cspell|doctoc|spell-?checker|tag manager|(?:auto-?)?generated|cached?|saved from|copyright|licen[sc]ed?)\b|[{};]$|\b(?:starts?|ends?)(?: here)?$/i;
/** Looking for each in the whole page takes long when there are very many. */
const MAX_COMPARED = 300;

/** Something that a visitor does not see, and the heading that it stands under. */
export interface Unseen {
  kind: HiddenKind;
  element: Element;
  place: string;
}

/**
 * Removes what a visitor cannot see or sees struck out, unless staff chose to keep its kind.
 * What a click unfolds, such as an FAQ's answers, stays.
 */
export function removeUnseen(document: Document, styles: Styles, panels: Panels, hidden: Hidden): Unseen[] {
  prune(document, NEVER_TEXT);
  const titles = elementsIn(document, named('h1'));
  const unfoldable = new Set(
    elementsIn(document, () => true).flatMap(({ attribs }) => [
      ...(attribs['aria-controls']?.split(' ') ?? []),
      // A bare link only scrolls.
      ...[
        Object.keys(attribs).length > 1 ? attribs.href : '',
        attribs['data-target'],
        attribs['data-bs-target'],
      ].flatMap((target) => /^#(.+)/.exec(target ?? '')?.[1] ?? []),
    ]),
  );
  const kindOf = (element: Element): HiddenKind | undefined => {
    if (named('del', 's', 'strike')(element) || styles.strikes(element)) return 'struck';
    const label = panels.get(element);
    if (label)
      return [label, closest(label, named('li'))].some((part) => part && isHidden(part, styles)) ? 'text' : undefined;
    if (isForScreenReaders(element) || !isHidden(element, styles)) return undefined;
    // Some pages hide everything until their script has run.
    const holdsOnlyTitle = titles.length === 1 && closest(titles[0]!, (parent) => parent === element) !== undefined;
    const isStreamedByReact = /^S:\w+$/.test(element.attribs.id ?? '');
    const isWholePage =
      named('html', 'body', 'main')(element) ||
      elementsIn(element, named('main')).length > 0 ||
      holdsOnlyTitle ||
      isStreamedByReact;
    return isWholePage || unfoldable.has(element.attribs.id ?? ' ') || mayUnfold(element) ? undefined : 'text';
  };

  const found: Unseen[] = [];
  let place = '';
  const walk = (parent: Document | Element): void => {
    parent.children = parent.children.flatMap((child): ChildNode[] => {
      const element = isComment(child) ? remarkOf(child.data) : isTag(child) ? child : undefined;
      if (!element) return isComment(child) ? [] : [child];
      element.parent = parent;
      const kind = isComment(child) ? 'comments' : kindOf(element);
      if (kind) found.push({ kind, element, place });
      // With no text, this only asks. What is worth noting is known once the page's content is.
      if (kind && !hidden.admits(kind, '')) return [];
      walk(element);
      if (isHeading(element)) place = textOf(element).slice(0, 100);
      return [element];
    });
  };
  walk(document);
  return found;
}

/** Tells staff of what was hidden within the content, but not of menus, dialogs or copies for other screen sizes. */
export function noteUnseen(content: Document | Element, found: Unseen[], hidden: Hidden): void {
  if (found.length === 0) return;
  const inContent = new Set<unknown>([content, ...elementsIn(content, () => true)]);
  const shown = textOf(content);
  for (const [index, { kind, element, place }] of found.entries()) {
    if (!inContent.has(element.parent)) continue;
    const isKept = inContent.has(element);
    if (!isKept && kind === 'text') {
      if (isFurniture(element) || linkShare(element) > 0.5 || /dialog/.test(`${element.name} ${element.attribs.role}`))
        continue;
      prune(element, (inner) => isFurniture(inner) || isIcon(inner));
    }
    const text =
      elementsIn(element, named('td', 'li', 'p')).length > 1
        ? element.children.map(textOf).filter(Boolean).join(' ')
        : textOf(element);
    const hasWords = kind === 'struck' ? /[\p{L}\p{N}]/u.test(text) : /\d|\p{L}\P{L}+\p{L}|\p{Lo}{4}/u.test(text);
    const isCopy = kind === 'text' && !isKept && index < MAX_COMPARED && text.length > 15 && shown.includes(text);
    if (hasWords && !isCopy) hidden.admits(kind, text, place);
  }
}

/** A comment that someone wrote for people, as a paragraph. */
function remarkOf(comment: string): Element | undefined {
  const text = comment
    .replace(/<\/?[a-z][^<>]*>/gi, ' ')
    .replace(/\s+/g, ' ')
    .trim();
  const words = text.match(/(?<!\S)\p{L}[\p{L}'’]*[,.:!?]?(?!\S)|\p{Lo}{2}/gu)?.length ?? 0;
  const isMostlyWords = words * 2 >= text.split(' ').length;
  const isRemark = isMostlyWords && (words >= 5 || (words >= 2 && /\d ?[%\p{L}]|\p{Sc}|[.!?]$/u.test(text)));
  return isRemark && !TOOL_COMMENT.test(text.length > 400 ? text.slice(0, 400) : text)
    ? makeElement('span', ` ${text} `)
    : undefined;
}

function isHidden(element: Element, styles: Styles): boolean {
  const { name, attribs } = element;
  if (attribs.hidden !== undefined) return attribs.hidden !== 'until-found';
  // On inline elements and icons this marks what is seen but not read aloud, such as a styled price.
  if (attribs['aria-hidden'] === 'true' && name !== 'span' && !isIcon(element) && /[\p{L}\p{N}]/u.test(textOf(element)))
    return true;
  return styles.hides(element);
}

/** For a panel whose label was not found, since only a script ties them. */
function mayUnfold(element: Element): boolean {
  const hints = hintsOf(element);
  if (/\b(?:internal|staff|agents?|private|draft)\b/.test(hints)) return false;
  if (/^(?:tabpanel|region)$/.test(element.attribs.role ?? '') || PANEL_HINT.test(hints)) return true;
  const [before, after] = [sibling(element, 'prev'), sibling(element, 'next')];
  if (!before) return false;
  if (
    /\bpanel?\b/.test(hints) &&
    (/\bpanel?\b/.test(hintsOf(before)) || /^[^.]{1,100}$/.test(textOf(before))) &&
    before.name !== 'h1'
  )
    return true;
  const isExpander = ({ attribs }: Element): boolean => attribs['aria-expanded'] !== undefined;
  const isQuestion = (line: Element): boolean => /[?？]\W{0,3}$/.test(textOf(line));
  // When a visible answer follows, the hidden text is something else.
  const isOnlyAnswer = !after || isHeading(after) || isQuestion(after) || !textOf(after);
  return (
    (isQuestion(before) && isOnlyAnswer) ||
    before.name === 'dt' ||
    (before.name !== 'summary' && isToggle(before)) ||
    elementsIn(before, isExpander).length > 0
  );
}
