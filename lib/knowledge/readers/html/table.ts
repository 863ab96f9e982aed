import { type Document, type Element, isTag } from 'domhandler';
import { cellOfBlocks } from '../blocks.ts';
import type { Block } from '../structure.ts';
import { layOut } from '../tabular/spans.ts';
import { tableBlocks } from '../tabular/table.ts';
import { spellCell } from '../ticks.ts';
import { closest, elementsIn, isHeading, makeElement, named, setChildren, textOf } from './dom.ts';

const childrenOf = (parent: Element, ...names: string[]): Element[] =>
  parent.children.filter(isTag).filter(named(...names));

export function htmlTableBlocks(table: Element, inside: (element: Element) => Block[]): Block[] {
  const groups = ['thead', 'tbody', 'tfoot'].flatMap((name) => childrenOf(table, name));
  const rowsOf = (group: Element): Element[][] => childrenOf(group, 'tr').map((row) => childrenOf(row, 'td', 'th'));
  const cells = groups.flatMap(rowsOf);
  const caption = childrenOf(table, 'caption').flatMap(inside);
  if (isForLayout(table, cells)) return [...caption, ...cells.flat().flatMap(inside)];
  // A cell spans no further than its group, and a span of 0 means that far.
  const rows = groups.flatMap((group) => {
    const source = rowsOf(group);
    const laidOut = layOut(
      source.map((row) =>
        row.map((cell) => ({
          text: spellCell(cellOfBlocks(inside(cell))),
          columns: parseInt(cell.attribs.colspan ?? '') || 1,
          rows: cell.attribs.rowspan === '0' ? source.length : parseInt(cell.attribs.rowspan ?? '') || 1,
        })),
      ),
    );
    return laidOut.map((row, index) => ({ ...row, isHeader: group.name === 'thead' || marksHeader(source[index]!) }));
  });
  return [...caption, ...tableBlocks(rows)];
}

/** True for a row of column names, false for a row with a name of its own, undefined when nothing is marked. */
function marksHeader(row: Element[]): boolean | undefined {
  if (!row.some(named('th'))) return undefined;
  return row.every((cell, column) => cell.name === 'th' || (column === 0 && !textOf(cell)));
}

/** Old pages and emails use tables to place whole sections. */
function isForLayout(table: Element, rows: Element[][]): boolean {
  if (/^(?:presentation|none)$/.test(table.attribs.role ?? '') || rows.every((row) => row.length < 2)) return true;
  if (rows.some((row) => row.some(named('th')))) return false;
  const holdsSections = elementsIn(
    table,
    (element) => element.name === 'table' || (isHeading(element) && textOf(element.parent!) !== textOf(element)),
  );
  return holdsSections.length > 0 || (rows.length === 1 && textOf(table).length > 200);
}

const TAGS_OF_ROLES = new Map(Object.entries({ columnheader: 'th', rowheader: 'th', cell: 'td', gridcell: 'td' }));

/** Rebuilds as a real table each one that is made of boxes with roles, as many comparisons of plans are. */
export function rebuildAriaTables(document: Document): void {
  const isTable = ({ name, attribs }: Element): boolean =>
    name !== 'table' && /^(?:table|grid)$/.test(attribs.role ?? '');
  for (const table of elementsIn(document, isTable)) {
    const rows = elementsIn(table, (row) => row.attribs.role === 'row' && closest(row, isTable) === table);
    const cellsOf = (row: Element): Element[] =>
      elementsIn(row, (cell) => TAGS_OF_ROLES.has(cell.attribs.role ?? '') && closest(cell, isTable) === table);
    const cells = rows.map(cellsOf);
    if (cells.flat().length === 0) continue;
    for (const cell of cells.flat()) cell.name = TAGS_OF_ROLES.get(cell.attribs.role!)!;
    for (const [index, row] of rows.entries()) setChildren(row, cells[index]!).name = 'tr';
    setChildren(table, [makeElement('tbody', ...rows)]).name = 'table';
  }
}
