import { cellOfBlocks } from '../blocks.ts';
import type { Hidden } from '../hidden-content.ts';
import { withoutMarkup } from '../html/fragment.ts';
import type { Block } from '../structure.ts';
import { sheetBlocks } from '../tabular/sheet.ts';
import { sideBySide } from '../tabular/side-by-side.ts';
import { Gate } from './gate.ts';
import { cellName, type Grid } from './grid.ts';

export interface Worksheet {
  name: string;
  isHidden: boolean;
  grid: Grid;
  shapes(gate: Gate): Block[];
  comments: { row: number; column: number; text: string }[];
}

/** A sheet as it shows, under its name. Undefined when it is hidden and stays so. */
export function worksheetBlocks(sheet: Worksheet, hidden: Hidden): Block[] | undefined {
  const { name, grid } = sheet;
  const gate = new Gate(hidden, `Sheet "${name}"`);
  if (sheet.isHidden && !gate.admits('sheets', `${grid.text}\n${cellOfBlocks(sheet.shapes(new Gate()))}`))
    return undefined;
  const rows = grid
    .seenRows(gate)
    .map((row) => ({ ...row, cells: row.cells.map((cell) => withoutMarkup(cell, hidden)) }));
  const blocks = [
    ...sideBySide(rows).flatMap(sheetBlocks),
    ...sheet.shapes(gate),
    ...sheet.comments.flatMap(({ row, column, text }) => {
      const comment = gate.comment(text, cellName(row, column), grid.labelOf(row));
      // It would give away what its cell holds.
      return grid.hiddenRows[row] || grid.hiddenColumns[column] ? [] : comment;
    }),
  ];
  return blocks.length > 0 ? [{ kind: 'heading', level: 2, text: name }, ...blocks] : [];
}
