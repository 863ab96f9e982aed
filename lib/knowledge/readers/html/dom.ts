import { type AnyNode, type ChildNode, type Document, Element, hasChildren, isTag, isText, Text } from 'domhandler';
import { parse } from 'parse5';
import { adapter } from 'parse5-htmlparser2-tree-adapter';
import { FootnoteError, MAX_MARKUP_DEPTH } from '../../../common/index.ts';

/** Parses as a browser does, so that unclosed tags and sloppy tables come out as their author saw them. */
export function parseHtml(html: string): Document {
  let depth = 0;
  const treeAdapter: typeof adapter = {
    ...adapter,
    onItemPush() {
      if (++depth <= MAX_MARKUP_DEPTH) return;
      throw new FootnoteError('too_large', `This page nests tags over ${MAX_MARKUP_DEPTH} deep. Save it as a PDF.`);
    },
    onItemPop: () => void depth--,
  };
  return parse(html, { treeAdapter });
}

/** In document order. */
export function elementsIn(node: AnyNode, test: (element: Element) => boolean, found: Element[] = []): Element[] {
  for (const child of hasChildren(node) ? node.children : []) {
    if (!isTag(child)) continue;
    if (test(child)) found.push(child);
    elementsIn(child, test, found);
  }
  return found;
}

export const named =
  (...names: string[]) =>
  (element: Element): boolean =>
    names.includes(element.name);

export const isHeading = (element: Element): boolean =>
  /^h[1-6]$/.test(element.name) || element.attribs.role === 'heading';

export function closest(start: AnyNode, test: (ancestor: Element) => boolean): Element | undefined {
  for (let node = start.parent; node && isTag(node); node = node.parent) if (test(node)) return node;
  return undefined;
}

export function rawText(node: AnyNode): string {
  if (isText(node)) return node.data;
  if (isTag(node) && node.name === 'br') return '\n';
  return hasChildren(node) ? node.children.map(rawText).join('') : '';
}

export const textOf = (node: AnyNode): string => rawText(node).replace(/\s+/g, ' ').trim();

/** "siteFooter top-bar" gives "site footer top bar". */
export function wordsIn(names: string): string {
  return names
    .replace(/([a-z])([A-Z])/g, '$1 $2')
    .replace(/[-_]+/g, ' ')
    .toLowerCase();
}

/** The words in an element's class and id. */
export const hintsOf = ({ attribs }: Element): string => wordsIn(`${attribs.class ?? ''} ${attribs.id ?? ''}`);

export function prune(parent: Document | Element, isUnwanted: (element: Element) => boolean): void {
  parent.children = parent.children.filter((child) => !isTag(child) || !isUnwanted(child));
  for (const child of parent.children) if (isTag(child)) prune(child, isUnwanted);
}

export const childrenOf = (parent: AnyNode | null): Element[] =>
  parent && hasChildren(parent) ? parent.children.filter(isTag) : [];

export function sibling(element: Element, side: 'prev' | 'next'): Element | undefined {
  let node = element[side];
  while (node && !isTag(node)) node = node[side];
  return node ?? undefined;
}

export function setChildren(parent: Element, children: (ChildNode | string)[]): Element {
  parent.children = children.map((child) => (typeof child === 'string' ? new Text(child) : child));
  for (const child of parent.children) child.parent = parent;
  return parent;
}

export const makeElement = (name: string, ...children: (ChildNode | string)[]): Element =>
  setChildren(new Element(name, {}), children);

/** Leaves only this text where the element stood. */
export function replaceByText(element: Element, text: string): void {
  element.name = 'span';
  element.attribs = {};
  setChildren(element, [text]);
}

export const escapeHtml = (text: string): string =>
  text.replaceAll('&', '&amp;').replaceAll('<', '&lt;').replaceAll('"', '&quot;');
