import { type AnyNode, type Element, isTag, isText, type ParentNode } from 'domhandler';
import { cellOfBlocks, labelled, paragraphOrHeading } from '../blocks.ts';
import { linkText, withLinks } from '../link-text.ts';
import { LABEL_LEVEL, QUESTION_LEVEL } from '../plain-text.ts';
import type { Block } from '../structure.ts';
import { superscript } from '../superscript.ts';
import { closest, elementsIn, hintsOf, isHeading, named, rawText, textOf } from './dom.ts';
import { isToggle } from './hidden.ts';
import { absoluteUrl } from './links.ts';
import { htmlTableBlocks } from './table.ts';

const BLOCK_TAG =
  /^(?:html|body|address|article|aside|blockquote|caption|center|d[dlt]|details|dialog|div|fieldset|figcaption|figure|footer|form|h[1-6]|header|hgroup|hr|legend|li|main|nav|[ou]l|p|pre|section|summary|table|t[dhr]|tbody|tfoot|thead)$/;

const isBlock = (element: Element): boolean => BLOCK_TAG.test(element.name) || isHeading(element) || isToggle(element);
const oneLine = (blocks: Block[]): string => cellOfBlocks(blocks).replaceAll('\n', ' ');
const endsInQuestion = (text: string): boolean => /[?？]$/.test(text);

/** The blocks inside an element. Text between blocks makes paragraphs of its own. */
export function htmlBlocks(parent: ParentNode, baseUrl?: string): Block[] {
  const parts: Block[][] = [];
  let run: AnyNode[] = [];
  const endRun = (): void => {
    parts.push(paragraphsOf(run, baseUrl));
    run = [];
  };
  for (const child of parent.children) {
    if (isTag(child) && (isBlock(child) || elementsIn(child, isBlock).length > 0)) {
      endRun();
      parts.push(elementBlocks(child, baseUrl));
    } else run.push(child);
  }
  endRun();
  return parts.flat();
}

function paragraphsOf(nodes: AnyNode[], baseUrl?: string): Block[] {
  const bold = new Set(nodes.filter(isTag).filter(named('b', 'strong')).map(textOf));
  const lines = nodes
    .map((node) => inlineText(node, baseUrl))
    .join('')
    .split('\n')
    .map((line) => line.replace(/\s+/g, ' ').trim());
  const paragraphs: string[] = [];
  lines.forEach((line, index) => {
    // A break in the middle of a sentence is there for looks.
    if (lines[index - 1] && /^\p{Ll}/u.test(line) && !bold.has(lines[index - 1]!))
      paragraphs.push(`${paragraphs.pop()} ${line}`);
    else if (line) paragraphs.push(line);
  });
  const anchors = nodes.flatMap((node) => (isTag(node) && node.name === 'a' ? [node] : elementsIn(node, named('a'))));
  return withLinks(
    paragraphs.map((text) => paragraphOrHeading(text, bold.has(text))),
    anchors.map((anchor) => ({ label: textOf(anchor), address: addressOf(anchor, baseUrl) ?? '' })),
  );
}

const addressOf = ({ attribs: { href } }: Element, baseUrl?: string): string | undefined =>
  href?.startsWith('#') ? undefined : absoluteUrl(href, baseUrl);

function inlineText(node: AnyNode, baseUrl?: string): string {
  if (isText(node)) return node.data.replace(/\s+/g, ' ').replace(/[\u00ad\u200b]/g, '');
  if (!isTag(node)) return '';
  const { name, attribs } = node;
  if (name === 'br') return '\n';
  if (name === 'select') return ` ${elementsIn(node, named('option')).map(textOf).join(', ')} `;
  if (name === 'img' || name === 'svg' || (name === 'i' && node.children.length === 0)) {
    // A tick in a comparison table says something. Other pictures decorate.
    const cell = closest(node, named('td', 'th'));
    const label = attribs.alt ?? attribs['aria-label'] ?? attribs.title ?? textOf(node);
    return cell && textOf(cell) === textOf(node) ? label : '';
  }
  const text = node.children.map((child) => inlineText(child, baseUrl)).join('');
  if (name === 'sup') return superscript(text);
  if (name === 'a') return linkText(text, addressOf(node, baseUrl));
  // Styles set neighbours such as "Weight" and "2 kg" apart, where the markup has no space.
  const touchesNeighbour =
    node.next && isTag(node.next) && node.next.name === name && /^(?:span|label|button)$/.test(name);
  return touchesNeighbour &&
    /[\p{L}:]$/u.test(text) &&
    text.length > 1 &&
    /^[\p{Lu}\p{Sc}\d]/u.test(rawText(node.next!))
    ? `${text} `
    : text;
}

function elementBlocks(element: Element, baseUrl?: string): Block[] {
  const inside = (parent: Element): Block[] => htmlBlocks(parent, baseUrl);
  const { name, attribs } = element;
  if (name === 'pre') return [{ kind: 'code', text: rawText(element).trimEnd() }];
  if (name === 'table') return htmlTableBlocks(element, inside);
  if (name === 'ul' || name === 'ol') return listBlocks(element, inside);
  if (name === 'dl') return definitionBlocks(element, inside);
  const blocks = inside(element);
  if (blocks.length === 0) return [];
  if (isHeading(element)) {
    return [{ kind: 'heading', level: Number(name[1]) || Number(attribs['aria-level']) || 2, text: oneLine(blocks) }];
  }
  if (blocks[0]!.kind === 'heading') return blocks;
  const isQuestionLine =
    blocks.length === 1 && /\b(?:question|faq|accordion)\b/.test(hintsOf(element)) && endsInQuestion(oneLine(blocks));
  if (!isToggle(element) && !isQuestionLine) return blocks;
  const text = oneLine(blocks).replace(/^[+▸▶▼›] | ?[+▸▶▼›]$/g, '');
  return [{ kind: 'heading', level: endsInQuestion(text) ? QUESTION_LEVEL : LABEL_LEVEL, text }];
}

function listBlocks(list: Element, inside: (element: Element) => Block[]): Block[] {
  const hasLooseText = list.children.some((child) => isText(child) && child.data.trim());
  if (hasLooseText) return inside(list);
  let number = Number(list.attribs.start ?? 1) - 1;
  return list.children.filter(isTag).flatMap((child): Block[] => {
    if (child.name === 'ul' || child.name === 'ol') return listBlocks(child, inside);
    if (child.name !== 'li') return inside(child);
    number = Number(child.attribs.value) || number + 1;
    const [first, ...rest] = inside(child);
    if (!first) return [];
    const isOnlyBold =
      first.kind === 'heading' && first.level === LABEL_LEVEL && (rest.length === 0 || list.name === 'ol');
    if (first.kind !== 'paragraph' && !isOnlyBold) return [first, ...rest];
    return [{ kind: 'item', text: first.text, links: first.links, ...(list.name === 'ol' && { number }) }, ...rest];
  });
}

function definitionBlocks(list: Element, inside: (element: Element) => Block[]): Block[] {
  const entries: { terms: string[]; blocks: Block[] }[] = [];
  const children = list.children
    .filter(isTag)
    .flatMap((child) =>
      child.name === 'div' && child.children.filter(isTag).some(named('dt', 'dd'))
        ? child.children.filter(isTag)
        : child,
    );
  for (const child of children) {
    if (entries.length === 0 || (child.name === 'dt' && entries.at(-1)!.blocks.length > 0))
      entries.push({ terms: [], blocks: [] });
    const entry = entries.at(-1)!;
    if (child.name === 'dt') entry.terms.push(oneLine(inside(child)));
    else entry.blocks = entry.blocks.concat(inside(child));
  }
  return entries.flatMap(({ terms, blocks }): Block[] => {
    const term = terms.join(', ');
    if (endsInQuestion(term)) return [{ kind: 'heading', level: QUESTION_LEVEL, text: term }, ...blocks];
    const [first, ...rest] = blocks;
    if (first?.kind === 'paragraph') return [{ kind: 'paragraph', text: labelled(term, first.text) }, ...rest];
    return term ? [{ kind: 'paragraph', text: term }, ...blocks] : blocks;
  });
}
