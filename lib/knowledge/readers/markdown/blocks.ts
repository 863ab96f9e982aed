import type { List, Nodes, Paragraph, RootContent, Table } from 'mdast';
import type { Link } from '../../../../db/schema/documents.ts';
import { cellOfBlocks } from '../blocks.ts';
import { escapeHtml } from '../html/dom.ts';
import { fragmentBlocks } from '../html/fragment.ts';
import type { HtmlReading } from '../html/visible.ts';
import { withLinks } from '../link-text.ts';
import { blocksOfLines, isQuestion, LABEL_LEVEL, QUESTION_LEVEL } from '../plain-text.ts';
import type { Block } from '../structure.ts';
import { tableBlocks } from '../tabular/table.ts';
import { spellCell, spellLine } from '../ticks.ts';
import { type InlineReading, linksIn, markedText, unmarked } from './inline.ts';
import { MARK, MARK_OR_BLOCK } from './markup.ts';

export type Reading = InlineReading & HtmlReading;

const HEADING_ID = /\s*\{ ?#[^{}]*\}$/;
/** What site generators draw as a box: `:::tip`, `:::` and `[!NOTE]`. A title after the mark is shown. */
const CALLOUT_MARK = /^\s*(?::{3,} ?[a-z]*|\[![A-Za-z]+\])\s*(?:\[(.*)\]$)?/;
/** What tells the reader of HTML where a text stands, since an icon means more in a cell than in a sentence. */
const SURROUNDINGS = { line: '<div>', entry: '<ul><li>', heading: '<h2>', cell: '<table><tr><td></td><td>' };

export function blocksOf(node: RootContent, reading: Reading, labelsAreHeadings = false): Block[] {
  switch (node.type) {
    case 'heading':
      reading.place = inline(node, reading, 'heading').text.replace(HEADING_ID, '').trim();
      return [{ kind: 'heading', level: node.depth, text: reading.place }];
    case 'paragraph':
    case 'html':
      return paragraphBlocks(node, reading, labelsAreHeadings);
    case 'list':
      return listBlocks(node, reading);
    case 'code': {
      const text = unmarked(node.value, reading);
      // Tags that are only indented for looks make code to Markdown, and not to MDX.
      const isMarkup =
        text !== node.value && !node.value.replace(MARK_OR_BLOCK, '').trim() && /^\s*(?:<[A-Z!]|\{)/.test(text);
      return isMarkup ? paragraphBlocks({ type: 'html', value: node.value }, reading, false) : [{ kind: 'code', text }];
    }
    case 'table':
      return pipeTableBlocks(node, reading);
    case 'blockquote':
    case 'footnoteDefinition':
      return node.children.flatMap((child) => blocksOf(child, reading));
    default:
      return [];
  }
}

/** Text with tags among it goes through the reader of HTML, which knows what is hidden and what icons say. */
function resolved(text: string, reading: Reading, where: keyof typeof SURROUNDINGS): { text: string; links: Link[] } {
  if (!text.includes('\u2e45')) return { text, links: [] };
  const html = text
    .split(MARK)
    .map((part, index) =>
      index % 2
        ? (reading.marked[Number(part)]?.html ?? '')
        : escapeHtml(part).replaceAll('\n', where === 'line' ? '\u2e46' : ' '),
    )
    .join('');
  const blocks = fragmentBlocks(SURROUNDINGS[where] + html, reading);
  const lines = blocks.map((block, index) =>
    index === 0 && where !== 'cell' && 'text' in block ? block.text : cellOfBlocks([block]),
  );
  return { text: lines.join('\n').replaceAll('\u2e46', '\n'), links: blocks.flatMap(({ links = [] }) => links) };
}

function inline(node: Nodes, reading: Reading, where: keyof typeof SURROUNDINGS): { text: string; links: Link[] } {
  const { text, links } = resolved(markedText(node, reading), reading, where);
  return { text, links: [...linksIn(node), ...links] };
}

/** A paragraph's text, cut at the blocks of markup in it. */
function partsOf(node: Nodes, reading: Reading): (string | Block[])[] {
  const text = markedText(node, reading).replace(MARK_OR_BLOCK, '\u2e45$1$2\u2e46');
  const parts: (string | Block[])[] = [];
  let at = 0;
  for (const { 0: mark, 1: index, index: start } of text.matchAll(MARK)) {
    const marked = reading.marked[Number(index)];
    if (!marked?.isBlock) continue;
    parts.push(text.slice(at, start), marked.html ? fragmentBlocks(marked.html, reading) : []);
    at = start + mark.length;
  }
  return [...parts, text.slice(at)];
}

function paragraphBlocks(
  node: Paragraph | Extract<Nodes, { type: 'html' }>,
  reading: Reading,
  labelsAreHeadings: boolean,
): Block[] {
  return partsOf(node, reading).flatMap((part) =>
    typeof part === 'string' ? textBlocks(part, node, reading, labelsAreHeadings) : part,
  );
}

function textBlocks(marked: string, node: Nodes, reading: Reading, labelsAreHeadings: boolean): Block[] {
  const { text, links } = resolved(marked, reading, 'line');
  // A short line all in bold is how many writers mark a heading.
  if (node.type === 'paragraph' && node.children.length === 1 && node.children[0]?.type === 'strong') {
    if (isQuestion(text, true)) return [{ kind: 'heading', level: QUESTION_LEVEL, text }];
    if (text.length <= 70 && !/[.!\d]/.test(text)) return [{ kind: 'heading', level: LABEL_LEVEL, text }];
  }
  const lines = text.split('\n').map((line) => spellLine(line.replace(CALLOUT_MARK, '$1').trim()));
  return withLinks(blocksOfLines(lines, { labelsAreHeadings }), [...linksIn(node), ...links]);
}

function listBlocks(list: List, reading: Reading): Block[] {
  // Boxes that are all empty are things to do. Beside ticked ones, an empty one says no.
  const hasTicks = list.children.some(({ checked }) => checked);
  return list.children.flatMap((item, index) => {
    const [first, ...rest] = item.children;
    if (first?.type !== 'paragraph') return item.children.flatMap((child) => blocksOf(child, reading));
    const [opening, ...others] = partsOf(first, reading);
    const { text, links } = resolved(opening as string, reading, 'entry');
    const box = hasTicks && typeof item.checked === 'boolean' ? (item.checked ? '✓ ' : '✗ ') : '';
    const number = list.ordered ? (list.start ?? 1) + index : undefined;
    const entry: Block = { kind: 'item', text: list.ordered ? text : spellLine(box + text, true), number };
    return [
      ...withLinks([entry], [...linksIn(first), ...links]),
      ...others.flatMap((part) => (typeof part === 'string' ? textBlocks(part, first, reading, false) : part)),
      ...rest.flatMap((child) => blocksOf(child, reading)),
    ];
  });
}

function pipeTableBlocks(table: Table, reading: Reading): Block[] {
  const cells = table.children.map((row) => row.children.map((cell) => inline(cell, reading, 'cell')));
  const texts = cells.map((row) => row.map(({ text }) => spellCell(text.trim())));
  // Markdown has no table without a header, so writers who want none leave it empty.
  const rows = texts.map((row, index) => ({ cells: row, isHeader: index === 0 || undefined }));
  return withLinks(
    tableBlocks(rows),
    cells.flat().flatMap(({ links }) => links),
  );
}
