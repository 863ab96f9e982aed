import type { Fragment, Interval, Placed } from './geometry.ts';

/** A cell that spans rows or columns is the same array in each of its places. */
export type Cell = Fragment[];

export interface Table extends Placed {
  /** From left to right. */
  columns: Interval[];
  /** Cells in reading order. */
  rows: Cell[][];
}

export const isTable = (item: object): item is Table => 'rows' in item;

export function filledCells(row: Cell[]): Cell[] {
  return [...new Set(row)].filter((cell) => cell.length > 0);
}

export function isBoldRow(row: Cell[]): boolean {
  const cells = filledCells(row);
  return cells.length > 0 && cells.every((cell) => cell.some(({ bold }) => bold));
}
