import type { Hidden } from '../hidden-content.ts';
import { UNKNOWN, WHITE } from '../office/colours.ts';
import type { Run } from '../office/gate.ts';
import { Grid, SHEET_SIZE } from '../office/grid.ts';
import type { OfficeDocument } from '../office/package.ts';
import { type Worksheet, worksheetBlocks } from '../office/worksheet.ts';
import { childrenOf, findAll, type Xml } from '../office/xml.ts';
import type { Block } from '../structure.ts';
import { checkCellCount } from '../tabular/table.ts';
import { cellRuns } from './cells.ts';
import { type Context, isBoldIn, SHAPE } from './inline.ts';
import { backdropOf, pointsOf, propertyOf, type Styles } from './styles.ts';
import { cellsOf, countOf, type Line, linesOf } from './tables.ts';
import { blocksOf, commentOf, picturesIn } from './text.ts';

/** In points. */
const LEAST_SIZE = 2;

export function readSpreadsheet(body: Xml, context: Context, hidden: Hidden): Omit<OfficeDocument, 'mediaType'> {
  const parts: Block[][] = [];
  const pictures: string[][] = [];
  // Repeats cost a few bytes each, so they are counted over all sheets.
  let count = 0;
  for (const table of childrenOf(body, 'table')) {
    const blocks = worksheetBlocks(
      sheetOf(table, context, (cells) => checkCellCount((count += cells))),
      hidden,
    );
    if (!blocks) continue;
    parts.push(blocks);
    pictures.push(picturesIn(table));
  }
  return { blocks: parts.flat(), pictures: pictures.flat(), warnings: [] };
}

function sheetOf(table: Xml, context: Context, spend: (cells: number) => void): Worksheet {
  const { styles } = context;
  const grid = new Grid();
  const comments: Worksheet['comments'] = [];
  const shapes = childrenOf(table, 'shapes').flatMap(({ children }) => children);
  const columnStyles: (string | undefined)[] = [];
  for (const [first, line] of placed(linesOf(table, 'column'), SHEET_SIZE.columns)) {
    if (isFlat(line, 'column-width', styles)) grid.hiddenColumns.fill(1, first, first + line.count);
    columnStyles.length = first + line.count;
    columnStyles.fill(line.element.attributes['default-cell-style-name'], first);
  }
  const hasColourScale = findAll(table, 'color-scale').length > 0;
  for (const [top, line] of placed(linesOf(table, 'row'), SHEET_SIZE.rows)) {
    if (isFlat(line, 'row-height', styles)) grid.hiddenRows.fill(1, top, top + line.count);
    const cells = cellsOf(line.element).map((element) => ({
      element,
      count: countOf(element, 'number-columns-repeated'),
    }));
    for (const [left, { element: cell, count }] of placed(cells, SHEET_SIZE.columns)) {
      const [height, width] = [countOf(cell, 'number-rows-spanned'), countOf(cell, 'number-columns-spanned')];
      const [bottom, right] = [
        Math.min(top + height, SHEET_SIZE.rows) - 1,
        Math.min(left + width, SHEET_SIZE.columns) - 1,
      ];
      if (height * width > 1) grid.merges.push({ top, left, bottom, right });
      for (const part of cell.children) {
        if (part.name === 'annotation') comments.push({ row: top, column: left, text: commentOf(part, context) });
        else if (SHAPE.test(part.name)) shapes.push(part);
      }
      const isEmpty = cell.children.length === 0 && !cell.attributes['value-type'];
      for (let column = left; column < left + count && !isEmpty; column++) {
        const styleName =
          cell.attributes['style-name'] ?? line.element.attributes['default-cell-style-name'] ?? columnStyles[column];
        const inherited = styles.chain('table-cell', styleName ?? 'Default');
        // A conditional format may put colour behind the text.
        const isPainted = hasColourScale || inherited.some((style) => childrenOf(style, 'map').length > 0);
        const backdrop = isPainted ? UNKNOWN : (backdropOf(inherited, 'table-cell') ?? WHITE);
        const runs = cellRuns(cell, { ...context, inherited, backdrop });
        if (runs.length === 0) break;
        const isMasked =
          table.attributes.protected === 'true' &&
          propertyOf(inherited, 'table-cell', 'cell-protect') === 'hidden-and-protected';
        const shown = isMasked ? runs.map(({ text }): Run => ({ text, unseen: 'text' })) : runs;
        if (column === left) spend(line.count * count);
        for (let row = top; row < top + line.count; row++) grid.put(row, column, shown, isBoldIn(inherited));
      }
    }
  }
  return {
    name: table.attributes.name ?? '',
    isHidden: propertyOf(styles.chain('table', table.attributes['style-name']), 'table', 'display') === 'false',
    grid,
    comments,
    // A chart here only repeats cells, which may be hidden ones.
    shapes: (gate) =>
      shapes
        .filter((shape) => findAll(shape, 'object').length === 0)
        .flatMap((shape) => blocksOf(shape, { ...context, gate })),
  };
}

/** Each with the index that it starts at, up to the edge of the sheet, which files pad themselves to with repeats. */
function placed<T extends { count: number }>(lines: T[], size: number): [number, T][] {
  let next = 0;
  return lines.flatMap((line): [number, T][] => {
    const first = next;
    next = Math.min(first + line.count, size);
    return next > first ? [[first, { ...line, count: next - first }]] : [];
  });
}

function isFlat({ element, isHidden }: Line, size: string, styles: Styles): boolean {
  const chain = styles.chain(element.name, element.attributes['style-name']);
  const isFitted = propertyOf(chain, element.name, `use-optimal-${size}`) === 'true';
  return isHidden || (!isFitted && pointsOf(propertyOf(chain, element.name, size)) < LEAST_SIZE);
}
