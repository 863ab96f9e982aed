import type { Emphasis, Heading, Nodes, Paragraph, Root, TableCell } from 'mdast';
import { findAndReplace } from 'mdast-util-find-and-replace';
import type { Citation } from '@/db/schema/conversations.ts';

type Holder = Paragraph | Heading | TableCell;

/** An address as staff type it, with a path and no scheme. */
const BARE_ADDRESS =
  /(?<![\w@./-])(?:[a-z\d-]+\.)+(?:com|org|net|gov|edu|io|co|uk|de|fr|nl|eu|ca|au)\/[^\s)]*[^\s).,;:!?]/gi;

function holdersOf(node: Nodes): Holder[] {
  if (node.type === 'paragraph' || node.type === 'heading' || node.type === 'tableCell') return [node];
  return 'children' in node ? node.children.flatMap(holdersOf) : [];
}

/**
 * Puts a `<sup data-citation>` where each cited range ends, and links bare addresses. Markers are
 * added to the parsed tree, so no text in an answer can forge or break one.
 */
export function remarkAnswer({ answer, citations }: { answer: string; citations: Citation[] }): (tree: Root) => void {
  return (tree) => {
    // Last first, so that splitting a text leaves the earlier offsets true.
    for (const [index, { end }] of [...citations.entries()].reverse()) {
      const marker: Emphasis = {
        type: 'emphasis',
        children: [],
        data: { hName: 'sup', hProperties: { dataCitation: String(index) } },
      };
      const holder = holdersOf(tree).findLast(({ position }) => position && position.start.offset! < end);
      if (holder) insertAt(holder, end, marker, answer);
      else tree.children.push({ type: 'paragraph', children: [marker] });
    }
    findAndReplace(
      tree,
      [
        BARE_ADDRESS,
        (value: string) => ({ type: 'link', url: `https://${value}`, children: [{ type: 'text', value }] }),
      ],
      {
        ignore: ['link'],
      },
    );
  };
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
