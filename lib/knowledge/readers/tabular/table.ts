import { FootnoteError, MAX_TABLE_CELLS } from '../../../common/index.ts';
import { blocksOfCell, labelled } from '../blocks.ts';
import type { Block } from '../structure.ts';
import { headerOf } from './header.ts';
import { isSame, loneText, type Row } from './row.ts';

export type { Row };

export type Table = Extract<Block, { kind: 'table' }>;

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
  const { names, depth, title = '' } = headerOf(rest);
  // Long tables repeat their header on each page.
  const body = rest.slice(depth).filter((row) => !rest.slice(1, depth).some((part) => isSame(row, part)));
  return [...captions, ...blocksOfCell(title), { kind: 'table', header: names, rows: body.map(cellsOf) }];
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
