import { FootnoteError, MAX_TABLE_CELLS } from '../../../common/index.ts';
import { blocksOfCell, labelled } from '../blocks.ts';
import type { Block } from '../structure.ts';

export type Table = Extract<Block, { kind: 'table' }>;

/** A merged cell's text stands in every place that it covers, so that each row reads alone. */
export interface Row {
  cells: string[];
  /** Whether the file marks it as a header. Undefined when the file marks nothing either way. */
  isHeader?: boolean;
  /** Whether one of its cells covers several columns. */
  hasWideCell?: boolean;
  isBold?: boolean;
}

export const filledCount = ({ cells }: Row): number => cells.filter(Boolean).length;

/** An amount, a date or a time. Not a year, since years often head columns. */
export function isFigure(cell: string): boolean {
  return /^[-−+(]?\p{Sc}?\s?[-(]?\d[\d\s.,:/'-]*[%)]?\s?\p{Sc}?$/u.test(cell) && !/^(?:19|20)\d\d$/.test(cell);
}

/** A word that stands where a figure might, and so is a value rather than a column's name. */
export function isVerdict(cell: string): boolean {
  return /^(?:free|none|yes|no|true|false|n\/?a|tb[acd]|included|unlimited|varies|closed|on request|[-–—✓✔✗])$/i.test(
    cell,
  );
}

/** The text of a row that has just one cell, merged or not. */
export function loneText({ cells, hasWideCell }: Row): string | undefined {
  const filled = cells.filter(Boolean);
  return filled.length === 1 || (hasWideCell && filled.every((cell) => cell === filled[0])) ? filled[0] : undefined;
}

export function checkCellCount(count: number): void {
  if (count <= MAX_TABLE_CELLS) return;
  throw new FootnoteError(
    'too_large',
    `A table in this file has over ${MAX_TABLE_CELLS / 1e6} million cells. Split it.`,
  );
}

/** One table's rows as blocks: its caption, its header (perhaps of several rows) and its body. */
export function tableBlocks(allRows: Row[]): Block[] {
  const rows = withoutEmptyColumns(allRows.filter(({ cells }) => cells.some(Boolean)));
  const isCaption = (row: Row): boolean =>
    row.cells.length === 1 || Boolean(row.hasWideCell && row.cells[0] && loneText(row));
  const start = rows.findIndex((row) => !isCaption(row));
  const captions = rows.slice(0, start < 0 ? undefined : start).flatMap((row) => blocksOfCell(loneText(row) ?? ''));
  if (start < 0) return captions;
  const rest = rows.slice(start);
  const cellsOf = (row: Row): string[] =>
    isCaption(row) ? row.cells.map((cell, column) => (column ? '' : cell)) : row.cells;
  if (isListOfPairs(rest)) {
    const pairs = rest.map(cellsOf).map(([label = '', value = '']) => labelled(label, value));
    return [...captions, ...pairs.map((text): Block => ({ kind: 'paragraph', text }))];
  }
  const depth = headerDepth(rest);
  const header = rest[0]!.cells.map((_, column) =>
    [...new Set(rest.slice(0, depth).map(({ cells }) => cells[column]))]
      .filter((name) => name && name !== '-')
      .join(' '),
  );
  return [...captions, { kind: 'table', header, rows: rest.slice(depth).map(cellsOf) }];
}

function withoutEmptyColumns(rows: Row[]): Row[] {
  const used = new Set<number>();
  for (const { cells } of rows) cells.forEach((cell, column) => cell && used.add(column));
  checkCellCount(used.size * rows.length);
  const columns = [...used].sort((a, b) => a - b);
  return rows.map((row) => ({ ...row, cells: columns.map((column) => row.cells[column] ?? '') }));
}

/** "Weight | 2 kg" is a fact. Taken as a header, it would be put on every other row. */
function isListOfPairs(rows: Row[]): boolean {
  const { cells, isHeader, isBold } = rows[0]!;
  if (cells.length !== 2 || isHeader || (isBold && !rows[1]?.isBold)) return false;
  const [label = '', value = ''] = cells;
  const isValue = /^\p{Sc}?\s?\+?\d|@|[.!]$/u.test(value) && !/^(?:19|20)\d\d\b/.test(value);
  return isHeader === false || isValue || (/[:：]$/.test(label) && !/[:：]$/.test(value));
}

function headerDepth(rows: Row[]): number {
  let depth = 1;
  for (; depth < Math.min(4, rows.length - 1); depth++) {
    const [above, row, below] = [rows[depth - 1]!, rows[depth]!, rows[depth + 1]!];
    if (row.cells[0] && loneText(row)) break;
    const isMarked = above.isHeader && row.isHeader && !rows.at(-1)!.isHeader;
    if (!isMarked && !isUnits(row, below) && !continuesHeader(above, row, below, depth === 1)) break;
  }
  return depth;
}

/** Only the likes of "kg" and "%", each over a figure. */
function isUnits({ cells }: Row, below: Row): boolean {
  const isUnit = (cell: string): boolean =>
    /^[([]?(?:[%\p{Sc}]|[A-Z]{3}|[a-z°/²³]{1,6})[)\]]?$/u.test(cell) && !isVerdict(cell);
  const units = cells.filter((cell, column) => isUnit(cell) && isFigure(below.cells[column] ?? ''));
  return !cells[0] && units.length > 0 && cells.every((cell) => !cell || cell === '-' || units.includes(cell));
}

/** Under the name of a group of columns, merged or typed once, come the names of the columns. */
function continuesHeader(above: Row, row: Row, below: Row, isSecondRow: boolean): boolean {
  const isMergedDown = row.cells[0] === above.cells[0];
  const isValue = (cell: string): boolean =>
    /^\p{Sc}\s?[\d.,]+$/u.test(cell) || (!isMergedDown && (isFigure(cell) || isVerdict(cell)));
  if (row.cells.some(isValue)) return false;
  const namesUnnamed =
    row.cells.some((cell, column) => column > 0 && cell && !above.cells[column]) &&
    row.cells.some((cell, column) => cell && isFigure(below.cells[column] ?? ''));
  if (namesUnnamed) return !row.cells[0] || !row.cells.some((cell) => /\d/.test(cell));
  const sharesCorner = !row.cells[0] || isMergedDown || (isSecondRow && !above.cells[0]);
  return Boolean(above.hasWideCell && (sharesCorner || (row.isBold && !below.isBold)));
}
