import type { Passage } from '../../../db/queries/search.ts';
import type { Citation, Source } from '../../../db/schema/conversations.ts';

/** A segment of an answer, with the part of a passage that supports it. */
export interface Segment {
  text: string;
  support?: { passage: Passage; start: number; end: number };
}

export function toSource(passage: Passage): Source {
  const { documentId, source, title, revision, headingPath, page, url, language, text } = passage;
  const heading = headingPath.join(' > ');
  return { documentId, source, title, revision, heading, page, url, ...(language && { language }), text };
}

/** Joins the segments. Sources are numbered in the order that the answer first uses them. */
export function assemble(segments: Segment[]): { answer: string; sources: Source[]; citations: Citation[] } {
  const passages: Passage[] = [];
  const citations: Citation[] = [];
  let answer = '';
  for (const { text, support } of segments) {
    if (support) {
      const isSame = ({ chunkId, text }: Passage): boolean =>
        chunkId === support.passage.chunkId && text === support.passage.text;
      if (!passages.some(isSame)) passages.push(support.passage);
      citations.push({
        start: answer.length + text.length - text.trimStart().length,
        end: answer.length + text.trimEnd().length,
        source: passages.findIndex(isSame),
        passageStart: support.start,
        passageEnd: support.end,
      });
    }
    answer += text;
  }
  return { answer, sources: passages.map(toSource), citations };
}
