import type { HiddenKind } from '../../../../db/schema/documents.ts';
import { formatRow } from '../../../common/index.ts';
import { cellOfBlocks } from '../blocks.ts';
import { readDocument } from '../read.ts';

/** What customers may be told, a line a block, and what staff are told was hidden, as `kind @ place: text`. */
export async function seenAndHidden(
  content: string | Uint8Array,
  include?: HiddenKind[],
): Promise<{ seen: string[]; hidden: string[] }> {
  const bytes = typeof content === 'string' ? Buffer.from(content, 'latin1') : content;
  const { blocks, hidden = [] } = await readDocument({ name: 'a', bytes, include });
  return {
    seen: blocks.flatMap((block) => {
      if (block.kind === 'table') return [block.header, ...block.rows].map(formatRow);
      return block.kind === 'image' ? [] : `${block.kind === 'heading' ? '# ' : ''}${cellOfBlocks([block])}`;
    }),
    hidden: hidden.flatMap(({ kind, items }) => items.map(({ place, text }) => `${kind} @ ${place}: ${text}`)),
  };
}
