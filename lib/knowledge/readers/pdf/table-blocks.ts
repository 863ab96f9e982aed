import type { Block } from '../structure.ts';
import { headerOf } from '../tabular/header.ts';
import { linesOf, overlapOf, share } from './geometry.ts';
import type { JoinLines } from './hyphens.ts';
import { lineOf } from './paragraphs.ts';
import { isValue, STARTS_LOWER } from './scripts.ts';
import { type Cell, filledCells, isBoldRow, type Table } from './table.ts';

export type TableBlock = Extract<Block, { kind: 'table' }>;

/** A table that reached the foot of a page or of a column. */
export interface OpenTable {
  table: Table;
  block?: TableBlock;
}

/** Finds a table's header, taking it from the page before when the table began there. */
export function tableBlocksOf(table: Table, page: number, join: JoinLines, open?: OpenTable): Block[] {
  const textOf = (cell: Cell): string =>
    join(linesOf(cell).map((line) => lineOf(line, false).text)).replace(/ \.{2,}$/, '');
  const paragraph = (text: string): Block => ({ kind: 'paragraph', text, page });
  const continued = open?.block && isSameShape(open.table, table) ? open.block : undefined;
  // A row that is one cell across the whole table is a caption when it comes before the header.
  const captions = continued
    ? 0
    : Math.max(
        0,
        table.rows.findIndex((row) => filledCells(row).length > 1 || new Set(row).size > 1),
      );
  const cells = table.rows.slice(captions);
  const texts = cells.map((row) =>
    new Set(row).size === 1 ? row.map((cell, index) => (index === 0 ? textOf(cell) : '')) : row.map(textOf),
  );
  const blocks = table.rows.slice(0, captions).map((row) => paragraph(textOf(row[0]!)));
  const {
    names: header,
    depth,
    title,
  } = headerOf(
    cells.map((row, index) => ({
      cells: texts[index]!,
      hasWideCell: row.some((cell, column) => cell.length > 0 && cell === row[column + 1]),
      isBold: isBoldRow(row),
    })),
  );
  if (title) blocks.push(paragraph(title));
  const styled = isBoldRow(cells[0]!) && !cells.slice(depth).every(isBoldRow);

  if (continued && (header.join() === continued.header.join() || !styled || texts[0]!.some(isValue))) {
    const rows = header.join() === continued.header.join() ? texts.slice(depth) : texts;
    return [{ kind: 'table', header: continued.header, rows: withSplitRowMended(continued.rows, rows, join), page }];
  }
  if (texts.length > depth && (styled || depth > 1 || readsAsHeader(cells, texts))) {
    return [...blocks, { kind: 'table', header, rows: texts.slice(depth), page }];
  }
  if (texts.length === 1 && isBoldRow(cells[0]!)) return [...blocks, { kind: 'table', header, rows: [], page }];
  // Naming the first row as a header would put its values on every other row.
  return [...blocks, ...texts.map((row) => paragraph(labelled(row)))];
}

function labelled(row: string[]): string {
  const [label = '', ...values] = row.filter((text, index) => text && (index !== 1 || text !== row[0]));
  if (values.length === 0) return label;
  return `${label.replace(/\s*[:：]$/, '')}: ${values.join('; ').replaceAll(':;', ':')}`;
}

function isSameShape(earlier: Table, later: Table): boolean {
  if (earlier.columns.length !== later.columns.length) return false;
  // Facing pages and neighbouring columns shift a table sideways.
  return [0, later.left - earlier.left].some((shift) =>
    earlier.columns.every(
      ({ left, right }, index) => overlapOf({ left: left + shift, right: right + shift }, later.columns[index]!) > 0,
    ),
  );
}

/** A first row in plain type is a header unless it holds the same sort of thing as the rows under it. */
function readsAsHeader(cells: Cell[][], [first = [], ...rest]: string[][]): boolean {
  const hasBoldLabel = cells[0]![0]!.some(({ bold }) => bold) && !isBoldRow(cells[0]!);
  if (hasBoldLabel || first.some((text) => /[:：]$/.test(text) || text.length > 60 || /^\p{Ll}\S* \S+ /u.test(text)))
    return false;
  if (!first[0] && first.length > 2) return true;
  const isFigure = (text: string): boolean =>
    (isValue(text) || (first.length === 2 && /\d/.test(text))) && !/^(?:(?:19|20)\d\d|\p{L}+ ?\d)$/u.test(text);
  if (first.length === 2 && isValue(first[1]!) && isFigure(first[1]!)) return false;
  const named = first.slice(1).filter((text) => !isFigure(text)).length;
  const alike = first.some(
    (text, column) => column > 0 && isFigure(text) && share(rest, (row) => /\d/.test(row[column]!)) > 0.4,
  );
  return !alike || (named > 0 && !first.some((text) => /\p{Sc}\s?\d|\d\s?\p{Sc}|^[\d.,]+$/u.test(text)));
}

/** A page break inside a row leaves the ends of its cells at the top of the next page. */
function withSplitRowMended(earlier: string[][], rows: string[][], join: JoinLines): string[][] {
  const [last, [first, ...rest]] = [earlier.at(-1), rows];
  if (!last || !first) return rows;
  const filled = first.filter(Boolean);
  const isRemainder =
    filled.length < last.filter(Boolean).length && (!first[0] || STARTS_LOWER.test(first[0])) && !filled.some(isValue);
  if (!isRemainder) return rows;
  for (const [column, text] of first.entries()) last[column] = join([last[column]!, text].filter(Boolean));
  return rest;
}
