import type { Emphasis, Heading, Link, Nodes, Paragraph, Root, TableCell } from 'mdast';
import { findAndReplace } from 'mdast-util-find-and-replace';
import { fromMarkdown } from 'mdast-util-from-markdown';
import { gfmFromMarkdown } from 'mdast-util-gfm';
import { gfm } from 'micromark-extension-gfm';
import type { Citation } from '@/db/schema/conversations.ts';

declare module 'mdast' {
  interface EmphasisData {
    /** Makes the node a marker for the citation of this index. */
    citation?: number;
  }
}

type Holder = Paragraph | Heading | TableCell;

/** An address as staff type it, with a path and no scheme. */
const BARE_ADDRESS =
  /(?<![\w@./-])(?:[a-z\d-]+\.)+(?:com|org|net|gov|edu|io|co|uk|de|fr|nl|eu|ca|au)\/[^\s)]*[^\s).,;:!?]/gi;

function holdersOf(node: Nodes): Holder[] {
  if (node.type === 'paragraph' || node.type === 'heading' || node.type === 'tableCell') return [node];
  return 'children' in node ? node.children.flatMap(holdersOf) : [];
}

/**
 * Parses the Markdown, puts a marker where each cited range ends, and links bare addresses. Markers
 * are added to the parsed tree, so no text in an answer can forge or break one.
 */
export function parseAnswer(answer: string, citations: Citation[]): Root {
  const tree = fromMarkdown(answer, {
    extensions: [gfm({ singleTilde: false })],
    mdastExtensions: [gfmFromMarkdown()],
  });
  // Last first, so that splitting a text leaves the earlier offsets true.
  for (const [citation, { end }] of [...citations.entries()].reverse()) {
    const marker: Emphasis = { type: 'emphasis', children: [], data: { citation } };
    const holder = holdersOf(tree).findLast(({ position }) => position && position.start.offset! < end);
    if (holder) insertAt(holder, end, marker, answer);
    else tree.children.push({ type: 'paragraph', children: [marker] });
  }
  const toLink = (value: string): Link => ({
    type: 'link',
    url: `https://${value}`,
    children: [{ type: 'text', value }],
  });
  findAndReplace(tree, [BARE_ADDRESS, toLink], { ignore: ['link', 'linkReference'] });
  return tree;
}

function insertAt({ children }: Holder, offset: number, marker: Emphasis, answer: string): void {
  const index = children.findIndex(({ position }) => position && position.end.offset! >= offset);
  const node = children[index];
  if (!node?.position) return void children.push(marker);
  const tail = answer.slice(offset, node.position.end.offset);
  if (node.type !== 'text' || !tail || !node.value.endsWith(tail)) return void children.splice(index + 1, 0, marker);
  const position = { ...node.position, end: { ...node.position.end, offset } };
  children.splice(index, 1, { ...node, value: node.value.slice(0, -tail.length), position }, marker, {
    type: 'text',
    value: tail,
  });
}
