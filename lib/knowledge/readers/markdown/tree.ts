import type { RootContent } from 'mdast';
import { fromMarkdown } from 'mdast-util-from-markdown';
import { gfmFromMarkdown } from 'mdast-util-gfm';
import { gfm } from 'micromark-extension-gfm';
import { FootnoteError, MAX_MARKDOWN_DEPTH } from '../../../common/index.ts';

/** The parser's time grows with the square of a table, a list or a paragraph, so long texts go to it in parts. */
const PART_LENGTH = 8000;
const LONGEST_UNCUT_TEXT = 50_000;
const FENCE = /^[\s>]*(?:(?:[-*+]|\d+[.)]) +)?(`{3,}(?!.*`)|~{3,})/;
const TABLE_RULE = /^(?=.*\|)(?=.*-)[ \t|:-]+$/;
const LIST_ENTRY = /^(?:[-*+]|\d{1,9}[.)])\s/;
const OPENS_BLOCK = /^(?:\s*$|#{1,6}\s|>|```|~~~)/;

interface Part {
  lines: string[];
  /** Whether it opens with more rows of the table before it, under a copy of the header. */
  continuesTable?: boolean;
}

export const definedLabels = (markdown: string): Set<string> =>
  new Set([...markdown.matchAll(/^[ \t]*\[([^\][\n]+)\]:/gm)].map((match) => match[1]!.toLowerCase()));

export function checkDepth(depth: number): void {
  if (depth <= MAX_MARKDOWN_DEPTH) return;
  throw new FootnoteError(
    'too_large',
    `This Markdown nests quotes, lists or tags over ${MAX_MARKDOWN_DEPTH} deep. Flatten it.`,
  );
}

/** Counted before parsing, whose time grows with the square of the depth. */
export function checkNesting(markdown: string): void {
  let indents: number[] = [];
  for (const line of markdown.split('\n')) {
    if (!/^\s*(?:>|(?:[-*+]|\d{1,9}[.)])\s)/.test(line) || /^[-*\s]+$/.test(line)) continue;
    const marks = line.matchAll(/[ \t]*(?:>|(?:[-*+]|\d{1,9}[.)])(?=[ \t]))/gy);
    const indent = line.search(/\S/);
    indents = [...indents.filter((outer) => outer < indent), indent];
    checkDepth(indents.length - 1 + marks.take(MAX_MARKDOWN_DEPTH + 1).toArray().length);
  }
}

/**
 * The top-level nodes of a Markdown text, in time proportional to its length.
 * `defined` are the link labels of the whole file. Inside a tag, indenting makes no code.
 */
export function parseMarkdown(markdown: string, defined = definedLabels(markdown), isInTag = false): RootContent[] {
  const extensions = [gfm({ singleTilde: false }), { disable: { null: isInTag ? ['codeIndented'] : [] } }];
  const options = { extensions, mdastExtensions: [gfmFromMarkdown()] };
  if (markdown.length <= LONGEST_UNCUT_TEXT && defined.size === 0) return fromMarkdown(markdown, options).children;
  const nodes: RootContent[] = [];
  for (const { lines, continuesTable } of partsOf(markdown)) {
    const text = lines.join('\n');
    // A reference is recognised only beside its definition, which may be in another part.
    const used = [...text.matchAll(/\[([^\][\n]+)\]/g)].map((match) => match[1]!.toLowerCase());
    const stubs = [...new Set(used).intersection(defined)].map((label) => `[${label}]: #\n\n`).join('');
    const prefix = stubs && `${stubs}<!---->\n\n`;
    const parsed = fromMarkdown(prefix + text, options).children.filter(
      ({ position }) => position!.start.offset! >= prefix.length,
    );
    const [last, first] = [nodes.at(-1), parsed[0]];
    if (continuesTable && last?.type === 'table' && first?.type === 'table') {
      last.children.push(...first.children.slice(1));
      parsed.shift();
    }
    for (const node of parsed) nodes.push(node);
  }
  return nodes;
}

function partsOf(markdown: string): Part[] {
  const parts: Part[] = [{ lines: [] }];
  let [length, previous] = [0, ''];
  let tableHead: string[] | undefined;
  /** Set inside code or a comment, to what ends it. */
  let closer: RegExp | undefined;
  for (const line of markdown.split('\n')) {
    if (OPENS_BLOCK.test(line) || LIST_ENTRY.test(line)) tableHead = undefined;
    const startsBlock = (!previous.trim() && !LIST_ENTRY.test(line)) || /^#{1,6}\s|^[-*+]\s/.test(line);
    const isOverdue = length > PART_LENGTH * 4 && !TABLE_RULE.test(line) && !/^[=-]+$/.test(line);
    if (!closer && length > PART_LENGTH && (tableHead || (/^\S/.test(line) && (startsBlock || isOverdue)))) {
      parts.push({ lines: [...(tableHead ?? [])], continuesTable: tableHead !== undefined });
      length = 0;
    }
    parts.at(-1)!.lines.push(line);
    length += line.length + 1;
    if (closer) closer = closer.test(line) ? undefined : closer;
    else {
      closer = closerOf(line);
      if (!tableHead && previous.includes('|') && TABLE_RULE.test(line)) tableHead = [previous, line];
    }
    previous = line;
  }
  return parts;
}

/** For a line that opens a code fence, what closes it. */
export function fenceCloser(line: string): RegExp | undefined {
  const fence = FENCE.exec(line)?.[1];
  return fence ? new RegExp(`^[\\s>]*${fence[0]}{${fence.length},}\\s*$`) : undefined;
}

function closerOf(line: string): RegExp | undefined {
  const fence = fenceCloser(line);
  if (fence) return fence;
  const html = /^ {0,3}<(!--|script|style|pre)/i.exec(line)?.[1];
  const closer = html && new RegExp(html === '!--' ? '-->' : `</${html}>`, 'i');
  return closer && !closer.test(line) ? closer : undefined;
}
