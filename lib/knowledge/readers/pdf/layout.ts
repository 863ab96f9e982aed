import { columnsOf, type Item } from './columns.ts';
import { extentOf, type Fragment, type Interval, runsOf, widthOf } from './geometry.ts';
import type { Page } from './page.ts';
import { type Paragraph, paragraphsOf } from './paragraphs.ts';
import { isTable, type Table } from './table.ts';
import { withUnruledTables } from './unruled-tables.ts';

/** A paragraph or a table, and where it stands. */
export type Passage = (Paragraph | Table) & { page: number; opensColumn: boolean };

/** The paragraphs and tables of all pages, in reading order. */
export function passagesOf(pages: Page[]): Passage[] {
  const passages: Passage[] = [];
  for (const page of pages) {
    const columns = columnsOf([...page.fragments, ...page.tables], page.rightToLeft);
    for (const [index, column] of columns.entries()) {
      const last = passages.at(-1);
      const carried = index === 0 && last && isTable(last) ? last.columns : undefined;
      for (const [position, part] of partsOf(column, page, columns.length === 1, carried).entries()) {
        passages.push({ ...part, page: page.number, opensColumn: position === 0 });
      }
    }
  }
  return passages;
}

function partsOf(column: Item[], page: Page, alone: boolean, carried?: Interval[]): (Paragraph | Table)[] {
  const { box, dividers, rightToLeft } = page;
  const extent = extentOf(column);
  // A page of short lines is still as wide as its margins allow.
  const margin = Math.max(72, rightToLeft ? box.right - extent.right : extent.left - box.left);
  const room = Math.max(widthOf(extent), alone ? 0.8 * (widthOf(box) - 2 * margin) : 0);
  return runsOf(
    column.toSorted((a, b) => a.y - b.y),
    (a, b) => !isTable(a) && !isTable(b),
  ).flatMap((run, index) => {
    if (isTable(run[0]!)) return [run[0]];
    const fragments = run.filter((item): item is Fragment => !isTable(item));
    return withUnruledTables(fragments, { dividers, rightToLeft, carried: index === 0 ? carried : undefined }).flatMap(
      (part): (Paragraph | Table)[] => (isTable(part) ? [part] : paragraphsOf(part, room, rightToLeft)),
    );
  });
}
