import type { Block, ReadDocument } from '../structure.ts';
import { sheetBlocks } from '../tabular/sheet.ts';
import { sideBySide } from '../tabular/side-by-side.ts';
import { checkCellCount, type Row } from '../tabular/table.ts';
import { type OfficePackage, type Relationships, targetOfType } from './package.ts';
import { displayCell, stringOf, stylesOf, type Workbook } from './xlsx-cells.ts';
import { child, childrenOf, findAll, isTrue, type Xml } from './xml.ts';

const MEDIA_TYPE = 'application/vnd.openxmlformats-officedocument.spreadsheetml.sheet';
const LAST_COLUMN = 16_383;

export async function readXlsx(office: OfficePackage, main: Xml, relationships: Relationships): Promise<ReadDocument> {
  const strings: string[] = [];
  await office.optionalXml(
    targetOfType(relationships, 'sharedStrings'),
    (element) => element.name === 'si' && strings.push(stringOf(element)) > 0,
  );
  const workbook: Workbook = {
    strings,
    styles: stylesOf(await office.optionalXml(targetOfType(relationships, 'styles'))),
    countsFrom1904: isTrue(child(main, 'workbookPr')?.attributes.date1904),
  };
  const parts: Block[][] = [];
  const warnings: string[] = [];
  for (const {
    attributes: { id = '', name = '', state = 'visible' },
  } of childrenOf(child(main, 'sheets'), 'sheet')) {
    const part = relationships.get(id);
    if (part?.type !== 'worksheet') continue;
    const { rows, uncalculated } = await readSheet(office, part.target, workbook);
    const blocks = [...sideBySide(rows).flatMap(sheetBlocks), ...(await textBoxesOf(office, part.target))];
    if (uncalculated)
      warnings.push(
        `Formulas on "${name}", such as ${uncalculated}, have no saved result. Open the file in Excel and save it.`,
      );
    if (blocks.length === 0) continue;
    if (state !== 'visible')
      warnings.push(`The hidden sheet "${name}" was read too. Delete it if customers must not see it.`);
    parts.push([{ kind: 'heading', level: 2, text: name }], blocks);
  }
  return { mediaType: MEDIA_TYPE, blocks: parts.flat(), warnings };
}

async function readSheet(
  office: OfficePackage,
  path: string,
  workbook: Workbook,
): Promise<{ rows: Row[]; uncalculated?: string }> {
  const rows = new Map<number, Row>();
  let [index, count] = [-1, 0];
  let uncalculated: string | undefined;
  const sheet = await office.xml(path, (element) => {
    if (element.name !== 'row') return false;
    index = Number(element.attributes.r ?? index + 2) - 1;
    const row: Row = { cells: [], isBold: true };
    let column = -1;
    for (const cell of childrenOf(element, 'c')) {
      column = cell.attributes.r ? positionOf(cell.attributes.r).column : column + 1;
      const text = displayCell(cell, workbook);
      if (child(cell, 'f') && !child(cell, 'v')?.text && cell.attributes.t !== 'str')
        uncalculated ??= cell.attributes.r;
      if (!text) continue;
      row.cells[column] = text;
      row.isBold &&= workbook.styles[Number(cell.attributes.s ?? 0)]?.isBold ?? false;
    }
    checkCellCount((count += row.cells.length));
    if (row.cells.length > 0) rows.set(index, row);
    return true;
  });
  for (const { attributes } of childrenOf(child(sheet, 'mergeCells'), 'mergeCell')) {
    checkCellCount((count += fillMerged(rows, attributes.ref ?? '')));
  }
  // One empty row stands for any gap, however many rows it spans.
  const ordered = [...rows]
    .sort(([a], [b]) => a - b)
    .flatMap(([number, row]): Row[] => [
      ...(rows.has(number - 1) ? [] : [{ cells: [] }]),
      { ...row, cells: Array.from(row.cells, (cell) => cell ?? '') },
    ]);
  return { rows: ordered, uncalculated };
}

/** Copies a merged cell's text to the rows it covers that have something else to say. Gives the places visited. */
function fillMerged(rows: Map<number, Row>, range: string): number {
  const [start, end = start] = range.split(':').map(positionOf);
  const text = start && rows.get(start.row)?.cells[start.column];
  if (!text || !end) return 0;
  const count = (end.row - start.row + 1) * (end.column - start.column + 1);
  checkCellCount(count);
  for (let index = start.row; index <= end.row; index++) {
    const row = rows.get(index);
    if (!row) continue;
    for (let column = start.column; column <= end.column; column++) row.cells[column] = text;
    if (end.column > start.column) row.hasWideCell = true;
  }
  return count;
}

function positionOf(reference: string): { row: number; column: number } {
  const letters = reference.toUpperCase().replace(/[^A-Z]/g, '');
  const column = [...letters].reduce((sum, letter) => sum * 26 + letter.charCodeAt(0) - 64, 0) - 1;
  return { row: Number(reference.replace(/\D/g, '')) - 1, column: Math.min(column, LAST_COLUMN) };
}

async function textBoxesOf(office: OfficePackage, sheetPath: string): Promise<Block[]> {
  const drawing = await office.optionalXml(targetOfType(await office.relationshipsOf(sheetPath), 'drawing'));
  return findAll(drawing, 'p')
    .map((paragraph) =>
      findAll(paragraph, 't')
        .map(({ text }) => text)
        .join('')
        .trim(),
    )
    .flatMap((text): Block[] => (text ? [{ kind: 'paragraph', text }] : []));
}
