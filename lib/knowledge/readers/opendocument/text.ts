import { cellOfBlocks } from '../blocks.ts';
import { UNKNOWN } from '../office/colours.ts';
import { Gate } from '../office/gate.ts';
import {
  type ListMarker,
  noteBlocks,
  paragraphBlocks,
  type TextCell,
  type TextRow,
  textTableBlocks,
} from '../office/text-blocks.ts';
import { child, childrenOf, findAll, type Xml } from '../office/xml.ts';
import type { Block } from '../structure.ts';
import { checkCellCount } from '../tabular/table.ts';
import { type Context, contentOf, isHiddenByCondition, SHAPE } from './inline.ts';
import { backdropOf, propertyOf, type Styles } from './styles.ts';
import { cellsOf, countOf, linesOf } from './tables.ts';

/** Elements that only hold others. The rest, such as tracked changes and tables of contents, are passed over. */
const CONTAINER = /^(?:a|text-box|numbered-paragraph|shapes|bibliography|index-body|index-title)$/;
const MAX_TEXT_COLUMNS = 1000;

export function blocksIn(parent: Xml | undefined, context: Context): Block[] {
  return parent?.children.flatMap((element) => blocksOf(element, context)) ?? [];
}

export function blocksOf(element: Xml, context: Context): Block[] {
  const { name, attributes } = element;
  if (name === 'p' || name === 'h') return textBlocks(element, context);
  if (name === 'list') return listBlocks(element, context);
  if (name === 'table') return tableBlocksOf(element, context);
  if (name === 'note') return noteBlocks(blocksIn(child(element, 'note-body'), { ...context, list: undefined }));
  if (name === 'annotation') return context.gate.comment(commentOf(element, context));
  if (name === 'object') return chartBlocks(element, context);
  if (SHAPE.test(name)) return shapeBlocks(element, context);
  if (name === 'change-start' || name === 'change-end')
    contentOf({ ...element, name: 'p', children: [element] }, context);
  if (name !== 'section') return CONTAINER.test(name) ? blocksIn(element, context) : [];
  const isHidden =
    attributes.display === 'none' || (attributes.display === 'condition' && isHiddenByCondition(element));
  const backdrop = backdropOf(context.styles.chain('section', attributes['style-name']), 'section') ?? context.backdrop;
  return context.gate.part(isHidden && 'text', (gate) => blocksIn(element, { ...context, gate, backdrop }));
}

export const commentOf = (annotation: Xml, context: Context): string =>
  cellOfBlocks(blocksIn(annotation, { ...context, gate: new Gate(), list: undefined }));

function textBlocks(paragraph: Xml, context: Context, listMarker?: ListMarker): Block[] {
  const { attributes } = paragraph;
  const { runs, isBold, anchored } = contentOf(paragraph, context);
  const chain = context.styles.chain('paragraph', attributes['style-name']);
  // A paragraph with any formatting of its own has a style such as "P1", on top of the one that was chosen.
  const chosen = /^P\d+$/.test(attributes['style-name'] ?? '')
    ? chain[0]?.attributes['parent-style-name']
    : attributes['style-name'];
  const styleName = (chosen ?? '').replaceAll('_20_', ' ').toLowerCase();
  const outlineLevel = paragraph.name === 'h' ? Number(attributes['outline-level']) || 1 : undefined;
  const isCounted =
    outlineLevel &&
    !context.list &&
    attributes['is-list-header'] !== 'true' &&
    !chain.some((style) => style.attributes['list-style-name'] === '');
  const marker = isCounted ? context.numbering.nextHeading(outlineLevel, attributes['start-value']) : listMarker;
  const text = context.gate.text(runs).replace(/ {2,}/g, ' ');
  return [
    ...paragraphBlocks(
      { text, isBold: isBold && context.inherited.length === 0, styleName, outlineLevel, marker },
      context.gate,
    ),
    ...anchored.flatMap(({ element, unseen }) =>
      context.gate.part(unseen, (gate) => blocksOf(element, { ...context, gate })),
    ),
  ];
}

function listBlocks(element: Xml, outer: Context): Block[] {
  const list = outer.numbering.open(element, outer.list);
  const context = { ...outer, list };
  return element.children.flatMap((item) => {
    const first = item.children.find(({ name }) => /^(?:p|h|list)$/.test(name));
    return item.children.flatMap((part) => {
      const isMarked = item.name === 'list-item' && part === first && part.name !== 'list';
      return isMarked
        ? textBlocks(part, context, outer.numbering.next(list, item.attributes['start-value']))
        : blocksOf(part, context);
    });
  });
}

/** Switched off by itself or with its layer. */
export function isHiddenShape({ attributes }: Xml, styles: Styles): boolean {
  const displays = [attributes.display, styles.named('layer', attributes.layer)?.attributes.display];
  return displays.some((display) => display === 'none' || display === 'printer');
}

function shapeBlocks(shape: Xml, context: Context): Block[] {
  const { styles } = context;
  const inherited = ['graphic', 'presentation'].flatMap((family) =>
    styles.chain(family, shape.attributes['style-name']),
  );
  const isHidden = isHiddenShape(shape, styles) || propertyOf(inherited, 'graphic', 'visible') === 'false';
  return context.gate.part(isHidden && 'text', (gate) =>
    blocksIn(shape, { ...context, gate, inherited, backdrop: UNKNOWN, list: undefined }),
  );
}

/** A chart as the table that it was drawn from. */
function chartBlocks(object: Xml, context: Context): Block[] {
  const root =
    child(object, 'document') ?? context.objects.get(object.attributes.href?.replace(/^\.\/|\/$/g, '') ?? '');
  const chart = child(root, 'body', 'chart', 'chart');
  const plain = { ...context, inherited: [], gate: new Gate(), objects: new Map<string, Xml>() };
  return [
    ...blocksIn(child(chart, 'title'), plain),
    ...childrenOf(chart, 'table').flatMap((table) => tableBlocksOf(table, plain)),
  ];
}

function tableBlocksOf(table: Xml, context: Context): Block[] {
  const backdropIn = (family: string, { attributes }: Xml): string | undefined =>
    backdropOf(context.styles.chain(family, attributes['style-name']), family);
  const isHidden =
    propertyOf(context.styles.chain('table', table.attributes['style-name']), 'table', 'display') === 'false';
  return context.gate.part(isHidden && 'text', (tableGate) => {
    let count = 0;
    const rows = linesOf(table, 'row').flatMap((line, index): TextRow[] => {
      const backdrop = backdropIn('table-row', line.element) ?? backdropIn('table', table) ?? context.backdrop;
      const read = (gate: Gate): TextCell[] =>
        rowCells(line.element, (cell) =>
          blocksIn(cell, { ...context, gate, list: undefined, backdrop: backdropIn('table-cell', cell) ?? backdrop }),
        );
      const text = line.isHidden
        ? read(new Gate())
            .map(({ blocks }) => cellOfBlocks(blocks))
            .filter(Boolean)
            .join(' | ')
        : '';
      if (line.isHidden && !tableGate.admits('rows', text, `table row ${index + 1}`)) return [{ cells: [] }];
      const cells = read(tableGate);
      const copies = cells.some(({ blocks }) => blocks.length > 0) ? line.count : 1;
      checkCellCount((count += copies * cells.length));
      return Array<TextRow>(copies).fill({ cells, isHeader: line.isHeader });
    });
    return textTableBlocks(rows);
  });
}

/** Every place of the grid has a cell here. A covered one belongs to the cell before it, or else to the one above. */
function rowCells(row: Xml, read: (cell: Xml) => Block[]): TextCell[] {
  const cells: TextCell[] = [];
  let owed = 0;
  for (const cell of cellsOf(row)) {
    const isCovered = cell.name === 'covered-table-cell';
    const blocks = isCovered ? [] : read(cell);
    const width = isCovered ? 1 : Math.min(countOf(cell, 'number-columns-spanned'), MAX_TEXT_COLUMNS);
    for (let copy = countOf(cell, 'number-columns-repeated'); copy > 0 && cells.length < MAX_TEXT_COLUMNS; copy--) {
      if (!isCovered || owed === 0) cells.push({ blocks, width, joins: isCovered ? 'above' : undefined });
      owed = isCovered ? Math.max(0, owed - 1) : width - 1;
    }
  }
  return cells;
}

export const picturesIn = (element: Xml | undefined): string[] =>
  findAll(element, 'image').flatMap(({ attributes }) => attributes.href?.replace(/^\.\//, '') ?? []);
