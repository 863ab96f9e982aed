import { Grid, type Range, SHEET_SIZE } from './grid.ts';
import type { OfficePackage, Relationships } from './package.ts';
import { type CellRun, cellRuns, styleOf, type Workbook } from './xlsx-cells.ts';
import { child, childrenOf, findAll, isTrue, type Xml } from './xml.ts';

/** In points, and in widths of a digit. */
const LEAST = { height: 2, width: 0.2 };

/** A row or a stretch of columns that belongs to a group, or sums one up. */
interface Outlined {
  first: number;
  last: number;
  level: number;
  isCollapsed: boolean;
}

export async function readGrid(
  office: OfficePackage,
  path: string,
  links: Relationships,
  workbook: Workbook,
): Promise<{ grid: Grid; uncalculated?: string }> {
  const grid = new Grid();
  const faint: { row: number; column: number; runs: CellRun[] }[] = [];
  const outlines: Record<'rows' | 'columns', Outlined[]> = { rows: [], columns: [] };
  let [row, hidesByDefault] = [-1, false];
  let uncalculated: string | undefined;
  const sheet = await office.xml(path, (element) => {
    const { name, attributes } = element;
    // `zeroHeight` alone hides only the rows that the file does not list.
    if (name === 'sheetFormatPr')
      hidesByDefault = isTrue(attributes.zeroHeight) && Number(attributes.defaultRowHeight) === 0;
    if (name !== 'row') return false;
    row = Number(attributes.r ?? row + 2) - 1;
    if (isTrue(attributes.hidden) || (attributes.ht ? Number(attributes.ht) < LEAST.height : hidesByDefault))
      grid.hiddenRows[row] = 1;
    outlines.rows.push(...outlineOf(element, row, row));
    let column = -1;
    for (const cell of childrenOf(element, 'c')) {
      column = cell.attributes.r ? rangeOf(cell.attributes.r).left : column + 1;
      const runs = cellRuns(cell, workbook);
      if (child(cell, 'f') && !child(cell, 'v')?.text && cell.attributes.t !== 'str')
        uncalculated ??= cell.attributes.r;
      if (runs.some(({ isFaint }) => isFaint)) faint.push({ row, column, runs });
      else grid.put(row, column, runs, styleOf(cell, workbook).isBold);
    }
    return true;
  });
  const columns = findAll(sheet, 'col');
  const isDefaultFlat = Number(child(sheet, 'sheetFormatPr')?.attributes.defaultColWidth) === 0;
  if (isDefaultFlat && columns.length > 0) grid.hiddenColumns.fill(1);
  for (const column of columns) {
    const { min, max = min, hidden, width } = column.attributes;
    const [first, last] = [Math.max(0, Number(min) - 1), Number(max) - 1];
    grid.hiddenColumns.fill(isTrue(hidden) || parseFloat(width ?? '') < LEAST.width ? 1 : 0, first, last + 1);
    outlines.columns.push(...outlineOf(column, first, last));
  }
  const { summaryBelow = '1', summaryRight = '1' } = child(sheet, 'sheetPr', 'outlinePr')?.attributes ?? {};
  hideCollapsed(isTrue(summaryBelow) ? outlines.rows.reverse() : outlines.rows, grid.hiddenRows);
  hideCollapsed(isTrue(summaryRight) ? outlines.columns.reverse() : outlines.columns, grid.hiddenColumns);
  const painted = faint.length > 0 ? await paintedRanges(office, sheet, links) : [];
  for (const { row: top, column, runs } of faint) {
    const shows = painted.some(
      (range) => top >= range.top && top <= range.bottom && column >= range.left && column <= range.right,
    );
    grid.put(top, column, shows ? runs.map((run) => (run.isFaint ? { text: run.text } : run)) : runs, true);
  }
  for (const { attributes } of childrenOf(child(sheet, 'mergeCells'), 'mergeCell'))
    if (attributes.ref) grid.merges.push(rangeOf(attributes.ref));
  return { grid, uncalculated };
}

function outlineOf({ attributes }: Xml, first: number, last: number): Outlined[] {
  const [level, isCollapsed] = [Number(attributes.outlineLevel ?? 0), isTrue(attributes.collapsed)];
  return level > 0 || isCollapsed ? [{ first, last, level, isCollapsed }] : [];
}

/** Some programs mark only the summary of a closed group. Here each summary comes before its group. */
function hideCollapsed(lines: Outlined[], hidden: Uint8Array): void {
  let closedAbove = Infinity;
  lines.forEach(({ first, last, level, isCollapsed }, index) => {
    const previous = lines[index - 1];
    const adjoins = previous && (previous.last + 1 === first || last + 1 === previous.first);
    if (adjoins && level > closedAbove) hidden.fill(1, first, last + 1);
    else closedAbove = isCollapsed ? level : Infinity;
  });
}

/** Where a background picture, a conditional format or a table's style may put colour behind a cell that has none. */
async function paintedRanges(office: OfficePackage, sheet: Xml, links: Relationships): Promise<Range[]> {
  if (child(sheet, 'picture')) return [rangeOf('A:XFD')];
  const ranges = findAll(sheet, 'conditionalFormatting').flatMap((format) =>
    (format.attributes.sqref ?? child(format, 'sqref')?.text ?? '').split(' ').filter(Boolean).map(rangeOf),
  );
  for (const { type, target } of links.values()) {
    const table = type === 'table' ? await office.optionalXml(target) : undefined;
    const { name, showFirstColumn, showLastColumn } = child(table, 'tableStyleInfo')?.attributes ?? {};
    if (!table || !name) continue;
    const range = rangeOf(table.attributes.ref ?? '');
    const hasPaleBody = /^TableStyle(?:Light|Medium)/.test(name) && !isTrue(showFirstColumn) && !isTrue(showLastColumn);
    ranges.push(hasPaleBody ? { ...range, bottom: range.top } : range);
    if (Number(table.attributes.totalsRowCount) > 0) ranges.push({ ...range, top: range.bottom });
  }
  return ranges;
}

/** From the likes of `B2`, `B2:C9` and `B:C`. */
export function rangeOf(reference: string): Range {
  const [start = '', end = start] = reference.toUpperCase().split(':');
  const rowOf = (corner: string, open: number): number =>
    Math.min(Number(corner.replace(/\D/g, '')) || open, SHEET_SIZE.rows) - 1;
  const columnOf = (corner: string, open: number): number => {
    const number = [...corner.replace(/[^A-Z]/g, '')].reduce((sum, letter) => sum * 26 + letter.charCodeAt(0) - 64, 0);
    return Math.min(number || open, SHEET_SIZE.columns) - 1;
  };
  return {
    top: rowOf(start, 1),
    left: columnOf(start, 1),
    bottom: rowOf(end, Infinity),
    right: columnOf(end, Infinity),
  };
}
