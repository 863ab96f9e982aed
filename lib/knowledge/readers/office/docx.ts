import { cellOfBlocks } from '../blocks.ts';
import type { Hidden } from '../hidden-content.ts';
import type { Block } from '../structure.ts';
import { UNKNOWN } from './colours.ts';
import { cellBackdrop, pageBackdrop } from './docx-backdrop.ts';
import { Numbering } from './docx-numbering.ts';
import { contentOf, isWithdrawn } from './docx-runs.ts';
import { Styles } from './docx-styles.ts';
import { Gate } from './gate.ts';
import { graphicBlocks, type Graphics, isHiddenShape, loadGraphics } from './graphics.ts';
import { type OfficeDocument, type OfficePackage, type Relationships, targetOfType } from './package.ts';
import { noteBlocks, outlined, paragraphBlocks, type TextRow, textTableBlocks } from './text-blocks.ts';
import { child, switchAt, valueAt, type Xml } from './xml.ts';

const MEDIA_TYPE = 'application/vnd.openxmlformats-officedocument.wordprocessingml.document';
const MAX_WORD_COLUMNS = 63;
/** In twentieths of a point. */
const LEAST_ROW_HEIGHT = 40;

interface Context {
  styles: Styles;
  numbering: Numbering;
  links: Relationships;
  graphics: Graphics;
  /** Footnotes, endnotes and comments, by the name of the referring element and their id. */
  notes: Map<string, { note: Xml; links: Relationships }>;
  gate: Gate;
  backdrop: string;
}

export async function readDocx(
  office: OfficePackage,
  main: Xml,
  links: Relationships,
  hidden: Hidden,
): Promise<OfficeDocument> {
  const part = (type: string): Promise<Xml | undefined> => office.optionalXml(targetOfType(links, type));
  const context: Context = {
    styles: new Styles(await part('styles')),
    numbering: new Numbering(await part('numbering')),
    links,
    graphics: await loadGraphics(office, links),
    notes: new Map(),
    gate: new Gate(hidden),
    backdrop: await pageBackdrop(office, main, links),
  };
  for (const type of ['footnotes', 'endnotes', 'comments']) {
    const noteLinks = await office.relationshipsOf(targetOfType(links, type) ?? type);
    for (const note of (await part(type))?.children ?? [])
      context.notes.set(`${note.name}Reference ${note.attributes.id}`, { note, links: noteLinks });
  }
  return { mediaType: MEDIA_TYPE, ...outlined(blocksIn(child(main, 'body'), context)), warnings: [] };
}

/** The children of these names, also from inside content controls and tracked insertions. */
function contentChildren(parent: Xml | undefined, ...names: string[]): Xml[] {
  return (parent?.children ?? []).flatMap((element) => {
    if (names.includes(element.name)) return [element];
    return isWithdrawn(element) || element.name.endsWith('Pr') ? [] : contentChildren(element, ...names);
  });
}

function blocksIn(parent: Xml | undefined, context: Context): Block[] {
  let carried: Xml[] = [];
  return contentChildren(parent, 'p', 'tbl').flatMap((element, index, all) => {
    if (element.name === 'tbl') return wordTableBlocks(element, context);
    const paragraph = { ...element, children: [...carried.filter(({ name }) => name !== 'pPr'), ...element.children] };
    // Deleting a paragraph's end joins what is left of it to the next one.
    const joinsNext = child(element, 'pPr', 'rPr')?.children.some(isWithdrawn) && all[index + 1]?.name === 'p';
    carried = joinsNext ? paragraph.children : [];
    return joinsNext ? [] : wordParagraphBlocks(paragraph, context);
  });
}

function wordParagraphBlocks(paragraph: Xml, context: Context): Block[] {
  const { styles, numbering, gate } = context;
  const { runs, isBold, anchored, hasHiddenEnd } = contentOf(paragraph, context);
  const text = gate.text(runs);
  // Word does not count a paragraph that it hides.
  const marker = hasHiddenEnd && !text ? undefined : numbering.next(styles.propertiesOf(paragraph));
  const [styleName, outlineLevel] = [styles.nameOf(paragraph), styles.outlineLevelOf(paragraph)];
  return [
    ...paragraphBlocks({ text, isBold, marker, styleName, outlineLevel }, gate),
    ...anchored.flatMap(({ element, unseen }) =>
      gate.part(unseen, (inner) => anchoredBlocks(element, { ...context, gate: inner })),
    ),
  ];
}

function anchoredBlocks(element: Xml, context: Context): Block[] {
  if (!element.name.endsWith('Reference')) return drawingBlocks(element, { ...context, backdrop: UNKNOWN });
  const { note, links = context.links } = context.notes.get(`${element.name} ${element.attributes.id}`) ?? {};
  // Without notes of its own, a note cannot refer to itself.
  const blocks = blocksIn(note, { ...context, links, notes: new Map() });
  return note?.name === 'comment' ? context.gate.comment(cellOfBlocks(blocks)) : noteBlocks(blocks);
}

function drawingBlocks(element: Xml, context: Context): Block[] {
  if (element.name === 'txbxContent') return blocksIn(element, context);
  if (element.name === 'chart' || element.name === 'relIds')
    return graphicBlocks({ ...element, children: [element] }, context.graphics);
  return context.gate.part(isHiddenShape(element) && 'text', (gate) =>
    element.children.flatMap((part) => drawingBlocks(part, { ...context, gate })),
  );
}

function wordTableBlocks(table: Xml, context: Context): Block[] {
  const countAt = (parent: Xml, ...path: string[]): number =>
    Math.min(Math.abs(parseInt(valueAt(parent, ...path) ?? '')) || 0, MAX_WORD_COLUMNS);
  const source = contentChildren(table, 'tr').filter((row) => !child(row, 'trPr', 'del'));
  const rows = source.map((row, index): TextRow => {
    const cells = contentChildren(row, 'tc').filter((cell) => !child(cell, 'tcPr', 'cellDel'));
    if (isHiddenRow(row)) {
      const texts = cells.map((cell) => cellOfBlocks(blocksIn(cell, { ...context, gate: new Gate() })));
      if (!context.gate.admits('rows', texts.filter(Boolean).join(' | '), `table row ${index + 1}`))
        return { cells: [] };
    }
    return {
      indent: countAt(row, 'trPr', 'gridBefore'),
      isHeader: switchAt(row, 'trPr', 'tblHeader'),
      cells: cells.map((cell) => {
        const continues = (merge: string): boolean =>
          child(cell, 'tcPr', merge) !== undefined && valueAt(cell, 'tcPr', merge) !== 'restart';
        const backdrop = cellBackdrop(cell, row, table, context.styles) ?? context.backdrop;
        return {
          blocks: blocksIn(cell, { ...context, backdrop }),
          width: countAt(cell, 'tcPr', 'gridSpan') || 1,
          joins: continues('vMerge') ? 'above' : continues('hMerge') ? 'left' : undefined,
        };
      }),
    };
  });
  return textTableBlocks(rows);
}

function isHiddenRow(row: Xml): boolean {
  const { hRule, val } = child(row, 'trPr', 'trHeight')?.attributes ?? {};
  const isFlattened = hRule === 'exact' && Number(val) > 0 && Number(val) < LEAST_ROW_HEIGHT;
  return isFlattened || switchAt(row, 'trPr', 'hidden') === true;
}
