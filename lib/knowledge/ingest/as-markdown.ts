import type { Passage } from '../../../db/queries/search.ts';
import { formatRow, parseRow } from '../../common/index.ts';
import { headingName } from '../search/search-text.ts';

type Chunk = Pick<Passage, 'text' | 'spans' | 'headingPath'>;

const DEEPEST_HEADING = 6;
const TABLE = /^\| .* \|(?:\n\| .* \|)+$/;

const escaped = (text: string): string => text.replace(/[*~`<]|\\(?!\|)|\b_|_\b|\](?=\()|^[#>]/gm, '\\$&');

/** The text that was read from a file, with the headings and tables that its passages show marked again. */
export function asMarkdown(title: string, text: string, chunks: Chunk[]): string {
  const levels = new Map<string, number>();
  for (const { text: passage, spans, headingPath } of chunks) {
    for (const { start, end } of spans.filter(({ kind }) => kind === 'heading')) {
      const heading = passage.slice(start, end);
      const depth = Math.max(0, headingPath.indexOf(headingName(heading)));
      levels.set(heading, heading === title ? 1 : Math.min(2 + depth, DEEPEST_HEADING));
    }
  }
  const blocks = text.split('\n\n').map((block) => {
    const level = levels.get(block);
    if (level) return `${'#'.repeat(level)} ${escaped(block)}`;
    if (!TABLE.test(block)) return escaped(block);
    const [header = '', ...rows] = escaped(block).split('\n');
    return [header, formatRow(parseRow(header).map(() => '---')), ...rows].join('\n');
  });
  // The title's mark is also what has the text read as Markdown.
  return [...(blocks[0]?.startsWith('#') ? [] : [`# ${escaped(title)}`]), ...blocks].join('\n\n');
}
