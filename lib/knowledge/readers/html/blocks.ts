import { type AnyNode, type Element, isTag, isText, type ParentNode } from 'domhandler';
import { cellOfBlocks, labelled, paragraphOrHeading } from '../blocks.ts';
import { linkText, withLinks } from '../link-text.ts';
import { panel } from '../panel.ts';
import { LABEL_LEVEL, QUESTION_LEVEL } from '../plain-text.ts';
import type { Block } from '../structure.ts';
import { superscript } from '../superscript.ts';
import { spellCell, spellLine } from '../ticks.ts';
import { elementsIn, hintsOf, isHeading, named, rawText, textOf } from './dom.ts';
import { absoluteUrl } from './links.ts';
import { isToggle } from './panels.ts';
import { htmlTableBlocks } from './table.ts';

export interface Source {
  baseUrl?: string;
  /** The blocks of an element that holds another format, such as Markdown in a table's cell. */
  embedded?(element: Element): Block[] | undefined;
}

const BLOCK_TAG =
  /^(?:html|body|address|article|aside|blockquote|caption|center|d[dlt]|details|dialog|div|fieldset|figcaption|figure|footer|form|h[1-6]|header|hgroup|hr|legend|li|main|nav|[ou]l|p|pre|section|summary|table|t[dhr]|tbody|tfoot|thead)$/;

const isBlock = (element: Element): boolean => BLOCK_TAG.test(element.name) || isHeading(element) || isToggle(element);
const oneLine = (blocks: Block[]): string => cellOfBlocks(blocks).replaceAll('\n', ' ');
const endsInQuestion = (text: string): boolean => /[?？]$/.test(text);

/** The blocks inside an element. Text between blocks makes paragraphs of its own. */
export function htmlBlocks(parent: ParentNode, source: Source = {}): Block[] {
  const summary = parent.children.filter(isTag).find(named('summary'));
  if (!summary) return blocksOfNodes(parent.children, source);
  const label = htmlBlocks(summary, source);
  const [first] = label;
  const level = first?.kind === 'heading' && first.level < LABEL_LEVEL ? first.level : undefined;
  const content = parent.children.filter((child) => child !== summary);
  return panel(withoutArrow(oneLine(label)), blocksOfNodes(content, source), level);
}

const withoutArrow = (label: string): string => label.replace(/^[+▸▶▼›] | ?[▸▶▼›]$|(?<=[ ?？])[+−]$/g, '').trim();

function blocksOfNodes(nodes: AnyNode[], source: Source): Block[] {
  const parts: Block[][] = [];
  let run: AnyNode[] = [];
  const endRun = (): void => {
    parts.push(paragraphsOf(run, source));
    run = [];
  };
  for (const child of nodes) {
    if (isTag(child) && (isBlock(child) || elementsIn(child, isBlock).length > 0)) {
      endRun();
      parts.push(elementBlocks(child, source));
    } else run.push(child);
  }
  endRun();
  return parts.flat();
}

function paragraphsOf(nodes: AnyNode[], source: Source): Block[] {
  const bold = new Set(nodes.filter(isTag).filter(named('b', 'strong')).map(textOf));
  const lines = nodes
    .map((node) => inlineText(node, source))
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
  const fillsCell = paragraphs.length === 1 && (nodes[0]?.parent as Element | null)?.name === 'td';
  return withLinks(
    paragraphs.map((text) => paragraphOrHeading(fillsCell ? spellCell(text) : spellLine(text), bold.has(text))),
    anchors.map((anchor) => ({ label: textOf(anchor), address: addressOf(anchor, source) ?? '' })),
  );
}

const addressOf = ({ attribs: { href } }: Element, source: Source): string | undefined =>
  href?.startsWith('#') ? undefined : absoluteUrl(href, source.baseUrl);

function inlineText(node: AnyNode, source: Source): string {
  if (isText(node)) return node.data.replace(/\s+/g, ' ').replace(/[\u00ad\u200b]/g, '');
  if (!isTag(node)) return '';
  const { name } = node;
  if (name === 'br') return '\n';
  if (name === 'select') return ` ${elementsIn(node, named('option')).map(textOf).join(', ')} `;
  if (name === 'svg') return '';
  const text = node.children.map((child) => inlineText(child, source)).join('');
  if (name === 'sup') return superscript(text);
  if (name === 'a') return linkText(text, addressOf(node, source));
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

function elementBlocks(element: Element, source: Source): Block[] {
  const inside = (parent: Element): Block[] => htmlBlocks(parent, source);
  const { name, attribs } = element;
  const embedded = source.embedded?.(element);
  if (embedded) return embedded;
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
  const text = withoutArrow(oneLine(blocks));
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
    const [first, ...rest] = 'data-step' in child.attribs ? withTitleJoined(inside(child)) : inside(child);
    if (!first) return [];
    const isOnlyBold =
      first.kind === 'heading' &&
      first.level === LABEL_LEVEL &&
      !first.opensPanel &&
      (rest.length === 0 || list.name === 'ol');
    if (first.kind !== 'paragraph' && !isOnlyBold) return [first, ...rest];
    const entry = list.name === 'ol' ? { text: first.text, number } : { text: spellLine(first.text, true) };
    return [{ kind: 'item', links: first.links, ...entry }, ...rest];
  });
}

/** A step's title and its first paragraph make one entry, so that quoting the steps quotes what to do. */
function withTitleJoined(blocks: Block[]): Block[] {
  const [title, text, ...rest] = blocks;
  if (!title || title.kind === 'table' || title.kind === 'code' || title.depth) return blocks;
  if (text?.kind !== 'paragraph' || /[.!:]$/.test(title.text))
    return [{ kind: 'paragraph', text: title.text, links: title.links }, ...blocks.slice(1)];
  return [{ ...text, text: labelled(title.text, text.text) }, ...rest];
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
    if (endsInQuestion(term)) return panel(term, blocks);
    const [first, ...rest] = blocks;
    if (first?.kind === 'paragraph')
      return [{ kind: 'paragraph', text: labelled(term, spellCell(first.text)) }, ...rest];
    return term ? [{ kind: 'paragraph', text: term }, ...blocks] : blocks;
  });
}
