import { findNeighbours, type Passage } from '../../db/queries/search.ts';
import type { Span } from '../../db/schema/documents.ts';
import type { Database } from '../../db/types.ts';

const REACH = 4;
const OPENS_MID_THOUGHT = /^(?:\p{Ll}|(?:It|They|This|That|These|Those|However|But|Otherwise|Except|Unless)\b)/u;

const isEntry = (span: Span | undefined): boolean => span?.kind === 'step' || span?.kind === 'item';

/** Whether a cut between chunks falls inside a list, after an introduction, or before an exception. */
function runsOn(before: Passage, after: Passage): boolean {
  const inList = isEntry(before.spans.at(-1)) && isEntry(after.spans[0]);
  return (
    inList || /[:：]$/.test(before.text) || (after.spans[0]?.kind === 'paragraph' && OPENS_MID_THOUGHT.test(after.text))
  );
}

/** The passage together with the chunks of its section that it cannot be understood without. */
export async function joinNeighbours(db: Database, passage: Passage): Promise<Passage> {
  const around = await findNeighbours(db, passage, REACH);
  let first = around.findIndex(({ chunkId }) => chunkId === passage.chunkId);
  let last = first;
  if (first < 0) return passage;
  while (first > 0 && runsOn(around[first - 1]!, around[first]!)) first--;
  while (last < around.length - 1 && runsOn(around[last]!, around[last + 1]!)) last++;

  let text = '';
  const spans: Span[] = [];
  for (const chunk of around.slice(first, last + 1)) {
    if (text) text += isEntry(spans.at(-1)) && isEntry(chunk.spans[0]) ? '\n' : '\n\n';
    spans.push(
      ...chunk.spans.map(({ kind, start, end }) => ({ kind, start: start + text.length, end: end + text.length })),
    );
    text += chunk.text;
  }
  return { ...passage, text, spans };
}
