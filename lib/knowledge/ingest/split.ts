import type { Link, Span } from '../../../db/schema/documents.ts';
import { storable, truncate } from '../../common/index.ts';
import type { Block } from '../readers/structure.ts';
import { headingName, searchTextOf } from '../search/search-text.ts';
import { type Piece, piecesOf, type Room, tidy } from './pieces.ts';

export interface Chunk {
  text: string;
  spans: Span[];
  headingPath: string[];
  section: number;
  page: number | null;
}

export interface TokenBudget {
  maxTokens: number;
  count(text: string): number;
}

/** Long enough for a rule with its exceptions, and short enough to be about one thing. */
const TARGET_LENGTH = 700;
const MAX_ROW_LENGTH = 1500;
const MAX_HEADING_LENGTH = 150;
/** Of one block. Each is looked for in each of its pieces. */
const MAX_LINKS = 500;

type Heading = Extract<Block, { kind: 'heading' }>;

interface Section {
  headingPath: string[];
  blocks: Block[];
}

/** Cuts at headings and pages, then between sentences or table rows. No text is lost. */
export function splitIntoChunks(title: string, blocks: Block[], budget: TokenBudget): Chunk[] {
  return sectionsOf(title, blocks).flatMap(({ headingPath, blocks: content }, section) => {
    const overhead = budget.count(searchTextOf({ title, headingPath, text: '', spans: [] }));
    const within = (length: number) => (text: string) =>
      text.length <= length && overhead + budget.count(text) <= budget.maxTokens;
    const room = { comfortably: within(TARGET_LENGTH), atAll: within(MAX_ROW_LENGTH) };
    return pack(content, room).map((chunk) => ({ ...chunk, headingPath, section }));
  });
}

/** A heading with no text of its own joins the section after it. The end of a panel ends a section too. */
function sectionsOf(title: string, blocks: Block[]): Section[] {
  const sections: Section[] = [];
  let open: Heading[] = [];
  let previous: Block | undefined;
  for (const block of blocks) {
    if (block.kind !== 'table' && !tidy(block.text)) continue;
    const isHeading = block.kind === 'heading';
    const around = (block.depth ?? 0) - (isHeading && block.opensPanel ? 1 : 0);
    const leavesPanel = around < (previous?.depth ?? 0);
    if (!previous || leavesPanel || (isHeading && previous.kind !== 'heading'))
      sections.push({ headingPath: [], blocks: [] });
    const section = sections.at(-1)!;
    section.blocks.push(block);
    previous = block;
    if (!isHeading && !leavesPanel) continue;
    // A heading ends only headings of the panel that it stands in, and never that panel's label.
    open = open.filter(
      ({ depth = 0, level, opensPanel }) =>
        depth < around || (depth === around && (!isHeading || opensPanel || level < block.level)),
    );
    if (isHeading) open.push({ ...block, text: truncate(headingName(tidy(block.text)), MAX_HEADING_LENGTH) });
    // A panel often repeats its label as its first heading.
    section.headingPath = open
      .filter(({ text }, at) => !(open[at - 1]?.opensPanel && open[at - 1]!.text === text))
      .map(({ text }) => text)
      .filter((name) => name !== title.replace(/ ?:$/, ''));
  }
  return sections;
}

type Packed = Pick<Chunk, 'text' | 'spans' | 'page'> & { header?: string };

function pack(blocks: Block[], room: Room): Omit<Packed, 'header'>[] {
  const chunks: Packed[] = [];
  for (const block of blocks) {
    const page = block.page ?? null;
    const pieces = piecesOf(block, room);
    for (const [index, piece] of pieces.entries()) {
      const current = chunks.at(-1);
      if (current?.page === page) {
        const onlyHeadings = current.spans.every(({ kind }) => kind === 'heading');
        const grown = appended(current, piece);
        const fits = onlyHeadings && piece.kind !== 'heading' ? room.atAll : room.comfortably;
        if (fits(grown.text) && (index > 0 || !betterKeptWhole(current, pieces, room))) {
          chunks[chunks.length - 1] = withLinksOf(piece, block.links, grown);
          continue;
        }
      }
      chunks.push(withLinksOf(piece, block.links, appended({ text: '', spans: [], page }, piece)));
    }
  }
  return chunks.map(({ text, spans, page }) => ({ text, spans, page }));
}

/** Gives the chunk's last span those of a block's links that stand in the piece just added to it. */
function withLinksOf(piece: Piece, ofBlock: Link[] = [], chunk: Packed): Packed {
  const last = chunk.spans.at(-1)!;
  const added = ofBlock.slice(0, MAX_LINKS).filter(({ label }) => piece.text.includes(label));
  if (added.length === 0) return chunk;
  const links = [...(last.links ?? []), ...added].map((link) => [JSON.stringify(link), link] as const);
  const kept = [...new Map(links).values()].map(({ label, address }) => ({ label, address: storable(address) }));
  return { ...chunk, spans: chunk.spans.with(-1, { ...last, links: kept }) };
}

/** A block that would be cut here but fits a chunk of its own starts one, unless that leaves a scrap. */
function betterKeptWhole(current: Packed, pieces: Piece[], room: Room): boolean {
  const length = pieces.reduce((sum, piece) => sum + piece.text.length + 1, pieces[0]?.header?.length ?? 0);
  if (current.text.length < TARGET_LENGTH / 3 || /[:：]$/.test(current.text)) return false;
  if (current.text.length + length <= TARGET_LENGTH || length > TARGET_LENGTH) return false;
  return room.comfortably(pieces.map(({ text }) => text).join(' '));
}

function appended(chunk: Packed, piece: Piece): Packed {
  const last = chunk.spans.at(-1);
  if (last && piece.joiner !== null) {
    const text = chunk.text + piece.joiner + piece.text;
    return { ...chunk, text, spans: chunk.spans.with(-1, { ...last, end: text.length }) };
  }
  if (piece.header !== undefined && (piece.opensTable || last?.kind !== 'row' || chunk.header !== piece.header)) {
    const withHeader = withSpan(chunk, 'header', piece.header);
    return { ...withSpan(withHeader, 'row', piece.text), header: piece.header };
  }
  return withSpan(chunk, piece.kind, piece.text);
}

function withSpan(chunk: Packed, kind: Span['kind'], text: string): Packed {
  const last = chunk.spans.at(-1)?.kind;
  const staysClose = last === 'heading' || kind === 'row' || (last === kind && (kind === 'item' || kind === 'step'));
  const before = last ? chunk.text + (staysClose ? '\n' : '\n\n') : '';
  const span = { kind, start: before.length, end: before.length + text.length };
  return { ...chunk, text: before + text, spans: [...chunk.spans, span] };
}

/** A revision's whole text, laid out like its chunks. */
export function textOfBlocks(blocks: Block[]): string {
  const unlimited = { comfortably: () => true, atAll: () => true };
  const parts = blocks.map((block) => {
    const pieces = piecesOf(block, unlimited);
    const body = pieces.map(({ text, joiner }, index) => (index > 0 ? (joiner ?? '\n') : '') + text).join('');
    return pieces[0]?.header ? `${pieces[0].header}\n${body}` : body;
  });
  const gapAfter = (index: number): string =>
    blocks[index]?.kind === 'item' && blocks[index + 1]?.kind === 'item' ? '\n' : '\n\n';
  return parts
    .map((part, index) => part && part + gapAfter(index))
    .join('')
    .trimEnd();
}
