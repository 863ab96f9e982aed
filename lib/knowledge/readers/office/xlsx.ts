import type { Hidden } from '../hidden-content.ts';
import type { Block } from '../structure.ts';
import { type Gate, textOfRuns } from './gate.ts';
import { isHiddenShape } from './graphics.ts';
import type { Grid } from './grid.ts';
import { type OfficeDocument, type OfficePackage, type Relationships, targetOfType } from './package.ts';
import { textBlocks } from './pptx-shapes.ts';
import { type Worksheet, worksheetBlocks } from './worksheet.ts';
import { type RichText, richTextOf, type Workbook } from './xlsx-cells.ts';
import { rangeOf, readGrid } from './xlsx-grid.ts';
import { WorkbookStyles } from './xlsx-styles.ts';
import { child, childrenOf, findAll, isTrue, type Xml } from './xml.ts';

const MEDIA_TYPE = 'application/vnd.openxmlformats-officedocument.spreadsheetml.sheet';

export async function readXlsx(
  office: OfficePackage,
  main: Xml,
  relationships: Relationships,
  hidden: Hidden,
): Promise<OfficeDocument> {
  const part = (type: string): Promise<Xml | undefined> => office.optionalXml(targetOfType(relationships, type));
  const styles = new WorkbookStyles(await part('styles'), await part('theme'));
  const strings: RichText[] = [];
  await office.optionalXml(
    targetOfType(relationships, 'sharedStrings'),
    (element) => element.name === 'si' && strings.push(richTextOf(element, styles)) > 0,
  );
  const workbook: Workbook = {
    strings,
    styles,
    countsFrom1904: isTrue(child(main, 'workbookPr')?.attributes.date1904),
  };
  const parts: Block[][] = [];
  const [warnings, pictures]: [string[], string[]] = [[], []];
  for (const { attributes } of childrenOf(child(main, 'sheets'), 'sheet')) {
    const { id = '', name = '', state = '' } = attributes;
    const { type, target = '' } = relationships.get(id) ?? {};
    if (type !== 'worksheet') continue;
    const links = await office.relationshipsOf(target);
    const { grid, uncalculated } = await readGrid(office, target, links, workbook);
    const drawingPath = targetOfType(links, 'drawing') ?? 'drawing';
    const drawing = await office.optionalXml(drawingPath);
    const shapes = (gate: Gate): Block[] =>
      drawing?.children.flatMap((anchor) => shapeBlocks(anchor, grid, gate)) ?? [];
    const comments = await commentsOf(office, links, styles);
    const blocks = worksheetBlocks({ name, isHidden: /hidden/i.test(state), grid, shapes, comments }, hidden);
    if (!blocks) continue;
    if (uncalculated)
      warnings.push(
        `Formulas on "${name}", such as ${uncalculated}, have no saved result. Open the file in Excel and save it.`,
      );
    parts.push(blocks);
    for (const link of (await office.relationshipsOf(drawingPath)).values()) pictures.push(link.target);
  }
  return { mediaType: MEDIA_TYPE, blocks: parts.flat(), warnings, pictures };
}

function shapeBlocks(element: Xml, grid: Grid, outer: Gate): Block[] {
  if (element.name === 'txBody') return textBlocks(element, { links: new Map(), gate: outer });
  return outer.part((isHiddenShape(element) || isFoldedAway(element, grid)) && 'text', (gate) =>
    element.children.flatMap((part) => shapeBlocks(part, grid, gate)),
  );
}

/** A shape that is sized with its cells goes when they are all hidden. */
function isFoldedAway(anchor: Xml, grid: Grid): boolean {
  if (anchor.name !== 'twoCellAnchor' || (anchor.attributes.editAs ?? 'twoCell') !== 'twoCell') return false;
  return Object.entries({ row: grid.hiddenRows, col: grid.hiddenColumns }).some(([axis, hidden]) => {
    const [from, to] = ['from', 'to'].map((corner) => Number(child(anchor, corner, axis)?.text));
    const spanned = hidden.subarray(from, to! + (Number(child(anchor, 'to', `${axis}Off`)?.text) > 0 ? 1 : 0));
    return spanned.length > 0 && !spanned.includes(0);
  });
}

async function commentsOf(
  office: OfficePackage,
  links: Relationships,
  styles: WorkbookStyles,
): Promise<Worksheet['comments']> {
  const listed = async (type: string, name: string): Promise<Map<string, Xml[]>> =>
    Map.groupBy(
      findAll(await office.optionalXml(targetOfType(links, type)), name),
      ({ attributes }) => attributes.ref ?? '',
    );
  // Each thread is saved a second time as a note, with a notice for older versions of Excel.
  const byCell = new Map([
    ...(await listed('comments', 'comment')),
    ...(await listed('threadedComment', 'threadedComment')),
  ]);
  return [...byCell].map(([reference, thread]) => {
    const { top, left } = rangeOf(reference);
    const texts = thread
      .map((comment) => child(comment, 'text'))
      .map((text) => textOfRuns(richTextOf(text, styles)) || text?.text);
    return { row: top, column: left, text: texts.join('\n') };
  });
}
