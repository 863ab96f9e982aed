import {
  type Box,
  centreOf,
  type Fragment,
  type Interval,
  least,
  linesOf,
  median,
  most,
  overlapOf,
  runsOf,
  slabsOf,
} from './geometry.ts';
import { isValue, STARTS_LOWER } from './scripts.ts';
import { type Cell, filledCells } from './table.ts';

/** Lines that overlap in height, as when a one-line cell is centred beside a two-line one. */
export type Band = Fragment[];

/** In ems: the most that two lines of one cell stand apart. */
export const WIDEST_LEADING = 1.75;

export const topOf = (band: Band): number => least(band, ({ y }) => y);
export const bottomOf = (band: Band): number => most(band, ({ y }) => y);

export function bandsOf(fragments: Fragment[]): Band[] {
  return runsOf(
    linesOf(fragments),
    (above, line) => topOf(line) - bottomOf(above) < 0.85 * Math.min(above[0]!.size, line[0]!.size),
  ).map((lines) => lines.flat());
}

export function isDivided(above: Band, below: Band, dividers: Box[]): boolean {
  const [from, to] = [bottomOf(above), topOf(below) - below[0]!.size / 2];
  // An underline is no wider than its words.
  const underlines = (divider: Box): boolean =>
    above.some(({ left, right, y }) => divider.top - y < 3 && divider.left > left - 1 && divider.right < right + 1);
  return dividers.some(
    (divider) => divider.top > from && divider.top < to && overlapOf(divider, below[0]!) > 0 && !underlines(divider),
  );
}

/** Gathers the lines of a table into rows, with the lines of a wrapped cell in the same row. */
export function rowsOfBands(bands: Band[], columns: Interval[], dividers: Box[]): Cell[][] {
  const parts = slabsOf(bands).flatMap((slab) =>
    isOneRow(slab.flat(), columns, slab.length > bands.length / 2) ? [slab.flat()] : slab,
  );
  const cellsOf = (band: Band): Cell[] => {
    const byColumn = Map.groupBy(band, (fragment) => columnOf(fragment, columns));
    return columns.map((_, column) => byColumn.get(column) ?? []);
  };
  const steps = parts.slice(1).map((part, index) => ({
    pitch: topOf(part) - bottomOf(parts[index]!),
    divided: isDivided(parts[index]!, part, dividers),
    cells: cellsOf(part),
  }));
  const fullest = most(steps, ({ cells }) => filledCells(cells).length);
  const fullSteps = steps.filter(({ cells }) => filledCells(cells).length === fullest);
  const rowPitch = median(fullSteps.map(({ pitch }) => pitch));
  const dividedPitch =
    steps.filter(({ divided }) => divided).length >= 3
      ? least(
          steps.filter(({ divided }) => divided),
          ({ pitch }) => pitch,
        )
      : 0;
  const rows = [cellsOf(parts[0]!)];
  for (const { pitch, divided, cells } of steps) {
    const row = rows.at(-1)!;
    const filled = filledCells(cells);
    const close = !divided && pitch <= WIDEST_LEADING * filled[0]![0]!.size;
    const tighter = pitch < 0.88 * (filled.length < fullest ? Math.max(rowPitch, dividedPitch) : rowPitch);
    if (close && !repeatsValue(row, cells) && (tighter || readsOn(row, cells))) {
      for (const [column, cell] of cells.entries()) row[column]!.push(...cell);
    } else {
      rows.push(cells);
    }
  }
  return rows;
}

function columnOf(fragment: Fragment, columns: Interval[]): number {
  const touched = columns.findIndex((column) => overlapOf(column, fragment) > 1);
  if (touched >= 0) return touched;
  const distances = columns.map((column) => Math.abs(centreOf(column) - centreOf(fragment)));
  return distances.indexOf(Math.min(...distances));
}

/** Lines drawn cell after cell are one row, unless the writer drew the table a column at a time. */
function isOneRow(slab: Fragment[], columns: Interval[], mostOfTable: boolean): boolean {
  const cells = runsOf(
    slab.toSorted((a, b) => a.order - b.order),
    (a, b) => columnOf(a, columns) === columnOf(b, columns),
  );
  const stacksValues = cells.some(
    (cell) => linesOf(cell).filter((line) => line.every(({ text }) => isValue(text))).length > 1,
  );
  return cells.length <= columns.length && !(mostOfTable && stacksValues);
}

/** A price under a price is another row, however close. */
function repeatsValue(row: Cell[], next: Cell[]): boolean {
  const isWholeValue = (cell: Cell): boolean =>
    cell.length > 0 && cell.every(({ text }) => isValue(text) && !/^\(|[-–,]$/.test(text));
  return next.some((cell, column) => isWholeValue(cell) && isWholeValue(row[column]!));
}

/** Whether the words themselves show that a line carries on the cells above it. */
function readsOn(row: Cell[], next: Cell[]): boolean {
  const pairs = next.flatMap((cell, column) =>
    cell[0] ? [{ above: row[column]!.at(-1), below: cell[0], column }] : [],
  );
  if (pairs.some(({ above }) => !above)) return false;
  if (pairs.length === 1 && pairs[0]!.column > 0 && filledCells(row).length > 1) return true;
  const partial = pairs.length < filledCells(row).length;
  return pairs.every(({ above, below, column }) => {
    const lower = STARTS_LOWER.test(below.text) && (partial || !STARTS_LOWER.test(row[column]![0]!.text));
    return lower || /\p{L}[-,/]$| (?:&|and|or|of|the)$/u.test(above!.text) || (partial && below.text.startsWith('('));
  });
}
