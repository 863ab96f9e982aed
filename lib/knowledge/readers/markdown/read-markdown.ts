import type { List, Nodes, Paragraph, RootContent } from 'mdast';
import type { Link } from '../../../../db/schema/documents.ts';
import { Hidden } from '../hidden-content.ts';
import { withLinks } from '../link-text.ts';
import { parseMarkdown } from './tree.ts';
import { blocksOfLines, isQuestion, LABEL_LEVEL, QUESTION_LEVEL } from '../plain-text.ts';
import type { Block, ReadDocument } from '../structure.ts';

const MARKDOWN_SIGNS = /^#{1,6} \S|^```|^\|?[ :]*-{3,}[ :]*\||\*\*[^*\n]{1,200}\*\*|\]\((?:https?:|\/)/m;
const FRONT_MATTER = /^---\n((?:[\w-]+:.*\n|\s+\S.*\n)+)---\n/;
const HEADING_ID = /\s*\{#[^{}]*\}$/;
/** What site generators draw as a box: `:::tip`, `:::` and `[!NOTE]`. A title after the mark is shown. */
const CALLOUT_MARK = /^\s*(?::{3,} ?[a-z]*|\[![A-Za-z]+\])\s*(?:\[(.*)\]$)?/;

export function looksLikeMarkdown(text: string): boolean {
  return MARKDOWN_SIGNS.test(text);
}

export function readMarkdown(markdown: string, _hidden = new Hidden()): Pick<ReadDocument, 'title' | 'blocks'> {
  const frontMatter = FRONT_MATTER.exec(markdown);
  const nodes = parseMarkdown(markdown.slice(frontMatter?.[0].length));
  // Under real headings, a line that ends in a colon introduces what follows.
  const labelsAreHeadings = !nodes.some((node) => node.type === 'heading' && node.depth > 1);
  const blocks = nodes.flatMap((node) => blocksOf(node, labelsAreHeadings));
  const [first] = blocks;
  const declared = /^title:\s*["']?(.+?)["']?\s*$/m.exec(frontMatter?.[1] ?? '')?.[1];
  return { title: declared ?? (first?.kind === 'heading' && first.level === 1 ? first.text : undefined), blocks };
}

function blocksOf(node: RootContent, labelsAreHeadings: boolean): Block[] {
  switch (node.type) {
    case 'heading':
      return [{ kind: 'heading', level: node.depth, text: textOf(node).replace(HEADING_ID, '') }];
    case 'paragraph':
      return boldHeading(node) ?? withLinks(blocksOfLines(linesOf(node), { labelsAreHeadings }), linksIn(node));
    case 'html':
      return blocksOfLines(textOf(node).split('\n'), { labelsAreHeadings: false });
    case 'list':
      return listBlocks(node);
    case 'code':
      return [{ kind: 'code', text: node.value }];
    case 'table': {
      const [header = [], ...rows] = node.children.map((row) => row.children.map(textOf));
      return withLinks([{ kind: 'table', header, rows }], linksIn(node));
    }
    case 'blockquote':
    case 'footnoteDefinition':
      return node.children.flatMap((child) => blocksOf(child, false));
    default:
      return [];
  }
}

/** A short line all in bold is how many writers mark a heading. */
function boldHeading(paragraph: Paragraph): Block[] | undefined {
  if (paragraph.children.length !== 1 || paragraph.children[0]?.type !== 'strong') return undefined;
  const text = textOf(paragraph);
  if (isQuestion(text, true)) return [{ kind: 'heading', level: QUESTION_LEVEL, text }];
  return text.length <= 70 && !/[.!\d]/.test(text) ? [{ kind: 'heading', level: LABEL_LEVEL, text }] : undefined;
}

function listBlocks(list: List): Block[] {
  return list.children.flatMap((item, index) => {
    const [first, ...rest] = item.children;
    const number = list.ordered ? (list.start ?? 1) + index : undefined;
    const opensWithText = first?.type === 'paragraph';
    const entry: Block[] = opensWithText
      ? withLinks([{ kind: 'item', text: textOf(first), number }], linksIn(first))
      : [];
    return [...entry, ...(opensWithText ? rest : item.children).flatMap((child) => blocksOf(child, false))];
  });
}

const linesOf = (paragraph: Paragraph): string[] =>
  textOf(paragraph)
    .split('\n')
    .map((line) => line.replace(CALLOUT_MARK, '$1'));

function linksIn(node: Nodes): Link[] {
  if (node.type === 'link') return [{ label: node.children.map(textOf).join(''), address: node.url }];
  return 'children' in node && node.type !== 'delete' ? withoutStruck(node.children).flatMap(linksIn) : [];
}

function textOf(node: Nodes): string {
  switch (node.type) {
    // Struck-out text is a policy that no longer holds.
    case 'delete':
      return '';
    case 'break':
      return '\n';
    case 'image':
      return node.alt ?? '';
    case 'html':
      return withoutTags(node.value);
    case 'link': {
      const label = node.children.map(textOf).join('');
      const address = node.url.replace(/^(mailto|tel):/, '');
      const worthShowing = /^(https?|mailto|tel):/.test(node.url) && !address.endsWith(label);
      return worthShowing ? `${label} (${address})` : label;
    }
    default:
      if ('children' in node) return withoutStruck(node.children).map(textOf).join('');
      return 'value' in node ? node.value : '';
  }
}

/** Inline HTML comes as an opening node, the nodes inside, and a closing node. */
function withoutStruck(nodes: Nodes[]): Nodes[] {
  let struck = false;
  return nodes.filter((node) => {
    const tag = node.type === 'html' ? /^<(\/?)(?:del|s|strike)(?:\s[^<>]*)?>$/i.exec(node.value) : null;
    if (tag) struck = !tag[1];
    return !tag && !struck;
  });
}

const HTML_TAG =
  /<\/?(?:a|b|i|u|p|em|strong|span|div|img|sub|sup|kbd|code|small|center|details|summary|h[1-6]|[uo]l|li|table|t[rdh]|thead|tbody)\b[^<>]*>/gi;

/** Only known tags go: `<order number>` is a placeholder that the customer needs to see. */
function withoutTags(html: string): string {
  return html
    .replace(/<!--[^]*?(?:-->|$)|<(script|style|del|s|strike)\b[^]*?(?:<\/\1>|$)/gi, '')
    .replace(/<br\s*\/?>|<\/(?:p|div|li|tr|summary|h[1-6])>/gi, '\n')
    .replace(/<\/t[dh]>/gi, ' ')
    .replace(HTML_TAG, '');
}
