import { cellOfBlocks, openingHeading, paragraphOrHeading } from '../blocks.ts';
import type { Block, ReadDocument } from '../structure.ts';
import { checkCellCount, type Row, tableBlocks } from '../tabular/table.ts';
import { Numbering } from './docx-numbering.ts';
import { contentOf, isWithdrawn, type ParagraphContent } from './docx-runs.ts';
import { Styles } from './docx-styles.ts';
import { graphicBlocks, type Graphics, loadGraphics } from './graphics.ts';
import { type OfficePackage, type Relationships, targetOfType } from './package.ts';
import { child, findAll, switchAt, valueAt, type Xml } from './xml.ts';

const MEDIA_TYPE = 'application/vnd.openxmlformats-officedocument.wordprocessingml.document';
const MAX_WORD_COLUMNS = 63;

interface Context {
  styles: Styles;
  numbering: Numbering;
  links: Relationships;
  graphics: Graphics;
  /** By the name of the referring element and the note's id. */
  notes: Map<string, string>;
}

export async function readDocx(office: OfficePackage, main: Xml, links: Relationships): Promise<ReadDocument> {
  const part = (type: string): Promise<Xml | undefined> => office.optionalXml(targetOfType(links, type));
  const context: Context = {
    styles: new Styles(await part('styles')),
    numbering: new Numbering(await part('numbering')),
    links,
    graphics: await loadGraphics(office, links),
    notes: new Map(),
  };
  for (const type of ['footnotes', 'endnotes']) {
    const noteLinks = await office.relationshipsOf(targetOfType(links, type) ?? type);
    for (const note of (await part(type))?.children ?? []) {
      context.notes.set(
        `${note.name}Reference ${note.attributes.id}`,
        cellOfBlocks(blocksIn(note, { ...context, links: noteLinks })),
      );
    }
  }
  const blocks = blocksIn(child(main, 'body'), context);
  const outline = blocks.filter((block) => block.kind === 'heading').filter(({ level }) => level <= 1);
  // One of several "Heading 1"s names a chapter, not the document.
  const title = outline.length === 1 || outline[0]?.level === 0 ? openingHeading(blocks) : undefined;
  const shift = outline.some(({ level }) => level === 0) ? 1 : 0;
  return {
    mediaType: MEDIA_TYPE,
    title,
    blocks: blocks.map((block) =>
      block.kind === 'heading' && block.level < 6 ? { ...block, level: block.level + shift } : block,
    ),
    warnings: [],
  };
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
    return joinsNext ? [] : paragraphBlocks(paragraph, context);
  });
}

/** A note goes straight after the text that it qualifies, so that an answer quotes both. */
function paragraphBlocks(paragraph: Xml, context: Context): Block[] {
  const content = contentOf(paragraph, context.styles, context.links);
  const notes = content.notes.flatMap(({ name, attributes }) => context.notes.get(`${name} ${attributes.id}`) || []);
  return [
    ...textBlocks(paragraph, content, context),
    ...notes.map((note): Block => ({ kind: 'paragraph', text: `Note: ${note}` })),
    ...content.drawings.flatMap((drawing) => [
      ...findAll(drawing, 'txbxContent').flatMap((box) => blocksIn(box, context)),
      ...graphicBlocks(drawing, context.graphics),
    ]),
  ];
}

function textBlocks(paragraph: Xml, content: ParagraphContent, { styles, numbering }: Context): Block[] {
  const marker = numbering.next(styles.propertiesOf(paragraph));
  const text = content.text.trim();
  // A table of contents only repeats the headings, with page numbers.
  if (!text || /^toc ?(?:\d|heading)$/.test(styles.nameOf(paragraph))) return [];
  const withLabel = marker?.label ? `${marker.label} ${text}` : text;
  const level = styles.headingLevelOf(paragraph);
  // Contracts put whole clauses in heading styles to have them numbered.
  if (level !== undefined && text.length <= 200) return [{ kind: 'heading', level, text: withLabel }];
  if (marker?.number !== undefined) return [{ kind: 'item', text, number: marker.number }];
  if (marker) return [{ kind: marker.label ? 'paragraph' : 'item', text: withLabel }];
  return [paragraphOrHeading(text, content.isBold)];
}

function wordTableBlocks(table: Xml, context: Context): Block[] {
  const source = contentChildren(table, 'tr').filter((row) => !child(row, 'trPr', 'del'));
  const cellsOf = (row: Xml): Xml[] => contentChildren(row, 'tc').filter((cell) => !child(cell, 'tcPr', 'cellDel'));
  // A table of one row or one column only frames its content.
  if (source.length === 1 || source.every((row) => cellsOf(row).length < 2)) {
    const cells = source.flatMap(cellsOf).map((cell) => blocksIn(cell, context));
    const areShort = source.length === 1 && cells.length > 1 && cells.every((blocks) => blocks.length < 2);
    return areShort ? tableBlocks([{ cells: cells.map(cellOfBlocks) }]) : cells.flat();
  }
  const rows: Row[] = [];
  const countAt = (parent: Xml, ...path: string[]): number =>
    Math.min(Math.abs(parseInt(valueAt(parent, ...path) ?? '')) || 0, MAX_WORD_COLUMNS);
  for (const element of source) {
    const row: Row = {
      cells: Array<string>(countAt(element, 'trPr', 'gridBefore')).fill(''),
      isHeader: switchAt(element, 'trPr', 'tblHeader') || undefined,
    };
    for (const cell of cellsOf(element)) {
      const continues = (merge: string): boolean =>
        child(cell, 'tcPr', merge) !== undefined && valueAt(cell, 'tcPr', merge) !== 'restart';
      const covering = continues('vMerge')
        ? rows.at(-1)?.cells[row.cells.length]
        : continues('hMerge')
          ? row.cells.at(-1)
          : undefined;
      const text = cellOfBlocks(blocksIn(cell, context)) || (covering ?? '');
      const width = countAt(cell, 'tcPr', 'gridSpan') || 1;
      row.cells.push(...Array<string>(width).fill(text));
      if (text && (width > 1 || continues('hMerge'))) row.hasWideCell = true;
    }
    checkCellCount(rows.push(row) * row.cells.length);
  }
  return tableBlocks(rows);
}
