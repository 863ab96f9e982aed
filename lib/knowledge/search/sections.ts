import type { Passage } from '../../../db/queries/search.ts';
import { findChunksAround } from '../../../db/queries/sections.ts';
import type { Span } from '../../../db/schema/documents.ts';
import type { Database } from '../../../db/types.ts';
import { OPENS_MID_THOUGHT } from '../../language/english/references.ts';

const isEntry = (span: Span | undefined): boolean => span?.kind === 'step' || span?.kind === 'item';

export const continuesSection = (before: Passage, after: Passage): boolean =>
  before.revisionId === after.revisionId && before.section === after.section && before.position + 1 === after.position;

/** Whether a cut between chunks falls inside a list, after an introduction, or before an exception. */
export function continuesThought(before: Passage, after: Passage): boolean {
  const inList = isEntry(before.spans.at(-1)) && isEntry(after.spans[0]);
  const dependsOnPrevious = after.spans[0]?.kind === 'paragraph' && OPENS_MID_THOUGHT.test(after.text);
  return continuesSection(before, after) && (inList || dependsOnPrevious || /[:：]$/.test(before.text));
}

/** Groups chunks that are in the order of their documents, wherever one continues the last. */
export function runsOf(chunks: Passage[], continues: (before: Passage, after: Passage) => boolean): Passage[][] {
  const runs: Passage[][] = [];
  for (const chunk of chunks) {
    const run = runs.at(-1);
    if (run && continues(run.at(-1)!, chunk)) run.push(chunk);
    else runs.push([chunk]);
  }
  return runs;
}

/** One passage of neighbouring chunks. It has the id and the page of `named`. */
export function joinChunks(run: Passage[], named: Passage = run[0]!): Passage {
  let text = '';
  const spans: Span[] = [];
  for (const chunk of run) {
    if (text) text += isEntry(spans.at(-1)) && isEntry(chunk.spans[0]) ? '\n' : '\n\n';
    spans.push(
      ...chunk.spans.map((span) => ({ ...span, start: span.start + text.length, end: span.end + text.length })),
    );
    text += chunk.text;
  }
  return { ...named, text, spans };
}

/** A list or a thought seldom runs over more chunks than this. */
const REACH = 4;

/** Each passage with the chunks of its section that it cannot be understood without. Passages that join are one object. */
export async function withWholeThoughts(db: Database, passages: Passage[]): Promise<Passage[]> {
  const joined = new Map<number, Passage>();
  for (const run of runsOf(await findChunksAround(db, passages, REACH), continuesThought)) {
    const named = passages.find((passage) => run.some(({ chunkId }) => chunkId === passage.chunkId));
    const whole = named && joinChunks(run, named);
    if (whole) for (const { chunkId } of run) joined.set(chunkId, whole);
  }
  return passages.map((passage) => joined.get(passage.chunkId) ?? passage);
}
