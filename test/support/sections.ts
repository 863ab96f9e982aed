import type { HiddenKind } from '../../db/schema/documents.ts';
import { splitIntoChunks } from '../../lib/knowledge/ingest/split.ts';
import { readDocument } from '../../lib/knowledge/readers/read.ts';

/** A file's passages as `Heading > Heading: text / text`, without the headings' own lines. */
export async function sectionsOf(
  name: string,
  content: string | Uint8Array,
  include?: HiddenKind[],
): Promise<string[]> {
  const { title = '', blocks } = await readDocument({ name, bytes: Buffer.from(content), include });
  const text = blocks.filter((block) => block.kind !== 'image');
  return splitIntoChunks(title, text, { maxTokens: Infinity, count: () => 0 }).map(({ headingPath, text, spans }) => {
    const parts = spans.filter(({ kind }) => kind !== 'heading').map(({ start, end }) => text.slice(start, end));
    return `${headingPath.join(' > ')}: ${parts.join(' / ')}`;
  });
}

/** What staff are told was hidden, as `kind: text`. */
export async function hiddenIn(name: string, content: string | Uint8Array): Promise<string[]> {
  const { hidden = [] } = await readDocument({ name, bytes: Buffer.from(content) });
  return hidden.flatMap(({ kind, items }) => items.map(({ text }) => `${kind}: ${text}`));
}
