import type { Block } from '../structure.ts';
import { bodySizeOf, headingLevelsOf, type Prose } from './headings.ts';
import type { JoinLines } from './hyphens.ts';
import type { Passage } from './layout.ts';
import { listEntryOf, opensEntry } from './lists.ts';
import { isSameSize, type Paragraph } from './paragraphs.ts';
import { ENDS_SENTENCE, STARTS_LOWER } from './scripts.ts';
import { type OpenTable, tableBlocksOf } from './table-blocks.ts';
import { isTable, type Table } from './table.ts';

type Text = Paragraph & Prose & { page: number };
type Part = Text | (Table & Passage);

const CONTINUED = /\b(?:continued|cont(?:'|’)?d?\.?)\)?$/i;
const FIRST_SENTENCE = /^.*?(?:[.!?؟]["”’)]?(?= \P{Ll}|$)|[。！？])/u;
/** How many footnotes can stand between the two halves of a paragraph. */
const MOST_FOOTNOTES = 12;
/** How many parts, such as a masthead or a table with its caption, can stand above the second half. */
const MOST_INTRUDERS = 4;

export function blocksOf(passages: Passage[], join: JoinLines): Block[] {
  const parts = rejoined(passages, join);
  const texts = parts.filter((part): part is Text => !isTable(part));
  // Tables are left out because they are often set smaller, unless there is little else.
  const prose = texts.filter(({ text }) => ENDS_SENTENCE.test(text)).flatMap(({ lines }) => lines);
  const bodySize = bodySizeOf(
    prose.length > 2 ? prose : parts.flatMap((part) => (isTable(part) ? part.rows.flat(2) : part.lines)),
  );
  const levels = headingLevelsOf(texts, bodySize);
  const blocks: Block[] = [];
  let open: (OpenTable & { page: number }) | undefined;
  for (const part of parts) {
    if (isTable(part)) {
      const resumes = open && (part.page === open.page + 1 || (part.page === open.page && part.opensColumn));
      const made = tableBlocksOf(part, part.page, join, resumes ? open : undefined);
      blocks.push(...made);
      open = { table: part, page: part.page, block: made.find((block) => block.kind === 'table') };
    } else {
      const isFootnote = part.page === open?.page && part.lines[0]!.size < 0.9 * open.table.size;
      if (!isFootnote && !CONTINUED.test(part.text)) open = undefined;
      blocks.push(blockOf(part, levels.get(part)));
    }
  }
  return blocks;
}

function blockOf({ text, page }: Text, level: number | undefined): Block {
  if (level !== undefined) return { kind: 'heading', level, text, page };
  const entry = listEntryOf(text);
  return entry ? { kind: 'item', ...entry, page } : { kind: 'paragraph', text, page };
}

/** Mends paragraphs that the end of a column or of a page has cut. */
function rejoined(passages: Passage[], join: JoinLines): Part[] {
  const parts: Part[] = [];
  let columnStart = 0;
  for (const passage of passages) {
    if (passage.opensColumn) columnStart = parts.length;
    if (isTable(passage)) {
      parts.push(passage);
      continue;
    }
    const part = { ...passage, text: join(passage.lines.map(({ text }) => text)) };
    const mayResume =
      passage.opensColumn || (parts.length - columnStart <= MOST_INTRUDERS && STARTS_LOWER.test(part.text));
    const start = mayResume
      ? startOf(part, parts.slice(Math.max(0, columnStart - MOST_FOOTNOTES), columnStart))
      : undefined;
    if (!start) {
      parts.push(part);
      continue;
    }
    // Only the broken sentence moves back a page, so that the rest is cited where it is printed.
    const moved = start.page === part.page ? part.text : (FIRST_SENTENCE.exec(part.text)?.[0] ?? part.text);
    const rest = part.text.slice(moved.length).trim();
    Object.assign(start, {
      text: join([start.text, moved]),
      lines: [...start.lines, ...part.lines],
      endsFull: part.endsFull,
    });
    if (rest) parts.push({ ...part, text: rest });
  }
  return parts;
}

function startOf(part: Text, earlier: Part[]): Text | undefined {
  const first = part.lines[0]!;
  const start = earlier.findLast((other) => isTable(other) || other.lines[0]!.size > 0.92 * first.size);
  if (!start || isTable(start) || part.page - start.page > 1) return undefined;
  const last = start.lines.at(-1)!;
  if (!isSameSize(last, first) || last.bold !== first.bold || ENDS_SENTENCE.test(start.text) || opensEntry(part.text))
    return undefined;
  const bothProse = start.lines.length > 1 && (part.lines.length > 1 || ENDS_SENTENCE.test(part.text));
  return start.endsFull && (STARTS_LOWER.test(part.text) || bothProse) ? start : undefined;
}
