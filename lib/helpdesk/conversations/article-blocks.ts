import type { ArticleChunk } from '../../../db/queries/articles.ts';
import type { Link, Span } from '../../../db/schema/documents.ts';
import { parseRow } from '../../common/index.ts';

export interface Range {
  start: number;
  end: number;
}

/** A stretch of text that is shown one way. */
export interface Run {
  text: string;
  marked?: true;
  href?: string;
}

export interface ArticleBlock {
  kind: Span['kind'];
  /** The place of its chunk in the article. */
  position: number;
  /** Whether it belongs to the passage that the answer gave. */
  inPassage: boolean;
  /** For a row or a header, one for each cell. */
  runs: Run[];
}

type Stretch = Range & Omit<Run, 'text'> & { isOmitted?: true };

/** Where each link's words stand. Only the web and mail are linked to, and then the address after the words is not shown. */
function linkRanges(text: string, offset: number, links: Link[], base: string | null): Stretch[] {
  let from = 0;
  return links.flatMap(({ label, address }): Stretch | Stretch[] => {
    const url = URL.parse(address, base ?? undefined);
    const start = label ? text.indexOf(label, from) : -1;
    if (start < 0 || !url || !/^(?:https?|mailto):$/.test(url.protocol)) return [];
    from = start + label.length;
    const link = { start: offset + start, end: offset + from, href: url.href };
    const spelledOut = ` (${address})`;
    if (!text.startsWith(spelledOut, from)) return link;
    from += spelledOut.length;
    return [link, { start: link.end, end: offset + from, isOmitted: true }];
  });
}

function runsOf(text: string, { start, end }: Range, stretches: Stretch[]): Run[] {
  const edges = stretches.flatMap((stretch) => [stretch.start, stretch.end]);
  const cuts = [...new Set([start, end, ...edges.filter((edge) => edge > start && edge < end)])].sort((a, b) => a - b);
  return cuts.slice(1).flatMap((to, index): Run | [] => {
    const over = stretches.filter((stretch) => stretch.start < to && to <= stretch.end);
    if (over.some(({ isOmitted }) => isOmitted)) return [];
    const href = over.find((stretch) => stretch.href)?.href;
    return {
      text: text.slice(cuts[index], to),
      ...(over.some(({ marked }) => marked) && { marked: true }),
      ...(href && { href }),
    };
  });
}

/** A chunk as it is shown. `marks` are ranges of its text, and are undefined outside the passage. */
export function blocksOf(chunk: ArticleChunk, marks: Range[] | undefined, url: string | null): ArticleBlock[] {
  return chunk.spans.map(({ kind, start, end, links = [] }) => {
    const text = chunk.text.slice(start, end);
    const marked = (marks ?? []).filter((mark) => mark.start < end && mark.end > start);
    const block = { kind, position: chunk.position, inPassage: marks !== undefined };
    if (kind === 'row' || kind === 'header') {
      const runs = parseRow(text).map((cell): Run => ({ text: cell, ...(marked.length > 0 && { marked: true }) }));
      return { ...block, runs };
    }
    const stretches = [
      ...marked.map((mark): Stretch => ({ ...mark, marked: true })),
      ...linkRanges(text, start, links, url),
    ];
    // The page draws an item's bullet itself.
    const shown = { start: kind === 'item' && text.startsWith('- ') ? start + 2 : start, end };
    return { ...block, runs: runsOf(chunk.text, shown, stretches) };
  });
}
