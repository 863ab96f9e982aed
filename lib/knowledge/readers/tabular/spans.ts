import { checkCellCount, type Row } from './table.ts';

export interface SpanningCell {
  text: string;
  columns: number;
  rows: number;
}

const MAX_COLUMN_SPAN = 1000;

/** Puts cells on a grid the way browsers do: each takes the next place that no cell from above covers. */
export function layOut(source: SpanningCell[][]): Row[] {
  const rows = source.map((): Row => ({ cells: [] }));
  let count = 0;
  source.forEach((cells, top) => {
    let left = 0;
    for (const cell of cells) {
      while (rows[top]!.cells[left] !== undefined) left++;
      const width = Math.min(Math.max(1, cell.columns), MAX_COLUMN_SPAN);
      for (const row of rows.slice(top, top + Math.max(1, cell.rows))) {
        checkCellCount((count += width));
        for (let column = left; column < left + width; column++) row.cells[column] = cell.text;
        if (width > 1 && cell.text) row.hasWideCell = true;
      }
    }
  });
  return rows.map((row) => ({ ...row, cells: Array.from(row.cells, (cell) => cell ?? '') }));
}
