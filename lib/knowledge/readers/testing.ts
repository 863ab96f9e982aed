import { formatRow } from '../../common/index.ts';
import { cellOfBlocks } from './blocks.ts';
import { readDocument } from './read.ts';
import type { ReadDocument } from './structure.ts';

export function read(name: string, content: string | Uint8Array): Promise<ReadDocument> {
  return readDocument({ name, bytes: typeof content === 'string' ? Buffer.from(content) : content });
}

/** A file's blocks a line each, with `#` before headings, so that tests can state all of them briefly. */
export async function linesOf(name: string, content: string | Uint8Array): Promise<string[]> {
  return (await read(name, content)).blocks.flatMap((block) => {
    if (block.kind === 'table') return [block.header, ...block.rows].map(formatRow);
    if (block.kind === 'image') return '(image)';
    return block.kind === 'heading' ? `# ${block.text}` : cellOfBlocks([block]);
  });
}
