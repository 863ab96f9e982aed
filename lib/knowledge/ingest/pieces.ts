import type { Span } from '../../../db/schema/documents.ts';
import { formatRow, labelRow, storable } from '../../common/index.ts';
import { sentenceRanges } from '../../language/index.ts';
import type { Block } from '../readers/structure.ts';

/** The smallest thing that the splitter moves: a sentence, a table row or a line of code. */
export interface Piece {
  kind: Span['kind'];
  text: string;
  /** What joins it to the piece before it in the same span. Null when it opens a span. */
  joiner: string | null;
  /** For a row, the header that must be in its chunk. */
  header?: string;
  opensTable?: boolean;
}

export type Fits = (text: string) => boolean;

export interface Room {
  /** Within the size that chunks aim for. */
  comfortably: Fits;
  /** Within the embedder's limit. */
  atAll: Fits;
}

export const tidy = (text: string): string => storable(text).replace(/\s+/g, ' ').trim();

/** Cuts a block into pieces that each fit in an empty chunk. */
export function piecesOf(block: Block, room: Room): Piece[] {
  switch (block.kind) {
    case 'heading':
    case 'paragraph':
      return prose(block.kind, tidy(block.text), room.comfortably);
    case 'item': {
      const [kind, marker] =
        block.number === undefined ? (['item', '-'] as const) : (['step', `${block.number}.`] as const);
      return tidy(block.text) ? prose(kind, `${marker} ${tidy(block.text)}`, room.comfortably) : [];
    }
    case 'code':
      return storable(block.text)
        .split('\n')
        .filter((line) => line.trim())
        .flatMap((line, index) => cutToFit('code', line.trimEnd(), index === 0 ? null : '\n', room.comfortably));
    case 'table':
      return tablePieces(block.header.map(tidy), block.rows, room);
  }
}

function prose(kind: Piece['kind'], text: string, fits: Fits): Piece[] {
  return sentenceRanges(text).flatMap(({ start, end }, index, ranges) => {
    const joiner = index === 0 ? null : text.slice(ranges[index - 1]!.end, start);
    return cutToFit(kind, text.slice(start, end), joiner, fits);
  });
}

function tablePieces(columns: string[], untidyRows: string[][], room: Room): Piece[] {
  const rows = untidyRows.map((cells) => cells.map(tidy)).filter((cells) => cells.some(Boolean));
  if (rows.length === 0) return prose('paragraph', columns.filter(Boolean).join('; '), room.comfortably);
  const header = formatRow(columns);
  // A column with no values still has a name to keep.
  const unused = columns.filter((name, column) => name && rows.every((cells) => !cells[column]));
  const pieces = rows.flatMap((cells, index): Piece[] => {
    const text = formatRow(cells);
    if (room.atAll(`${header}\n${text}`)) return [{ kind: 'row', text, joiner: null, header, opensTable: index === 0 }];
    // No chunk can hold this row whole, so each of its cells carries its column's name.
    return prose('paragraph', labelRow(columns, cells), room.atAll);
  });
  const headerSurvives = pieces.some(({ kind }) => kind === 'row');
  return headerSurvives ? pieces : [...prose('paragraph', unused.join('; '), room.comfortably), ...pieces];
}

/** Past this, no text fits a chunk, so longer ones are never measured. */
const LONGEST_PIECE = 1500;

/** Cuts an overlong sentence at a clause, else at a space, else between characters. */
function cutToFit(kind: Piece['kind'], text: string, firstJoiner: string | null, fits: Fits): Piece[] {
  const pieces: Piece[] = [];
  let joiner = firstJoiner;
  for (let start = 0; start < text.length;) {
    let piece = text.slice(start, start + LONGEST_PIECE);
    let whole = start + piece.length === text.length;
    while (!(whole && fits(piece)) && piece.length > 2) {
      piece = shorter(piece);
      whole = true;
    }
    start += piece.length;
    if (piece.trim()) pieces.push({ kind, text: piece.trimEnd(), joiner });
    joiner = /\s$/.test(piece) ? ' ' : '';
  }
  return pieces;
}

function shorter(text: string): string {
  const limit = Math.max(2, Math.floor(text.length * 0.8));
  const head = text.slice(0, limit);
  const clause = Math.max(...['; ', ', ', '，', '、', '；'].map((mark) => head.lastIndexOf(mark) + mark.length));
  const cut = [clause, head.lastIndexOf(' ') + 1].find((position) => position > limit / 2 && position > 2) ?? limit;
  return text.slice(0, /[\uD800-\uDBFF]/.test(text[cut - 1]!) ? cut - 1 : cut);
}
