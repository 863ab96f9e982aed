import { filledCount, isFigure, type Row } from './row.ts';

/** Tables side by side, told from a spacer column in one table by each having labels and rows of its own. */
export function sideBySide(rows: Row[]): Row[][] {
  const used = new Set(rows.flatMap(({ cells }) => cells.flatMap((cell, column) => (cell ? [column] : []))));
  for (const gap of [...used]
    .sort((a, b) => a - b)
    .filter((column) => !used.has(column - 1))
    .slice(1)) {
    const left = rows.map((row) => ({ ...row, cells: row.cells.slice(0, gap) }));
    const right = rows.map((row) => ({ ...row, cells: row.cells.slice(gap) }));
    const [leftRows = [], rightRows = []] = [left, right].map((side) => side.filter((row) => filledCount(row) > 1));
    if (leftRows.length < 2 || rightRows.length < 2) continue;
    const hasLabels = rightRows.every(({ cells: [label] }) => label && !isFigure(label));
    const repeatsName = leftRows[0]!.cells.find(Boolean) === rightRows[0]!.cells[0];
    const isCompact =
      right.findLastIndex((row) => filledCount(row) > 1) - right.indexOf(rightRows[0]!) < rightRows.length;
    if (hasLabels && (repeatsName || (isCompact && leftRows.length !== rightRows.length)))
      return [left, ...sideBySide(right)];
  }
  return [rows];
}
