import { cellOfBlocks, openingHeading, paragraphOrHeading } from '../blocks.ts';
import type { Block, ReadDocument } from '../structure.ts';
import { checkCellCount, type Row, tableBlocks } from '../tabular/table.ts';
import type { Gate } from './gate.ts';

/* What the documents of all word processors have in common. */

export interface ListMarker {
  /** As it is shown, such as "2.1" or "(b)". Empty for a bullet. */
  label: string;
  /** Set when the label is one plain number. */
  number?: number;
}

export interface Paragraph {
  text: string;
  isBold: boolean;
  /** In lower case. */
  styleName: string;
  /** From 1, as the file gives it. */
  outlineLevel?: number;
  marker?: ListMarker;
}

export interface TextCell {
  blocks: Block[];
  width: number;
  /** The neighbour that it is merged with. */
  joins?: 'above' | 'left';
}

export interface TextRow {
  cells: TextCell[];
  isHeader?: boolean;
  /** How many columns are left free before it. */
  indent?: number;
}

export function markerOf(label: string): ListMarker {
  const digits = /^\(?(\d+)[.)]?$/.exec(label)?.[1];
  return digits ? { label, number: Number(digits) } : { label };
}

/** Also moves the gate on to each heading, which is how staff find a place in a document without pages. */
export function paragraphBlocks(paragraph: Paragraph, gate: Gate): Block[] {
  const { marker, styleName } = paragraph;
  const text = paragraph.text.trim();
  // A table of contents only repeats the headings, with page numbers.
  if (!text || /^(?:toc|contents) ?(?:\d+|heading)$/.test(styleName)) return [];
  const withLabel = marker?.label ? `${marker.label} ${text}` : text;
  // The title is level 0, above every heading.
  const level = styleName === 'title' ? 0 : Number(/^heading ?(\d)$/.exec(styleName)?.[1] ?? paragraph.outlineLevel);
  // Contracts put whole clauses in heading styles to have them numbered.
  if (level <= 9 && text.length <= 200) {
    gate.place = `Under "${withLabel}"`;
    return [{ kind: 'heading', level: Math.min(level, 6), text: withLabel }];
  }
  if (marker?.number !== undefined) return [{ kind: 'item', text, number: marker.number }];
  if (marker) return [{ kind: marker.label ? 'paragraph' : 'item', text: withLabel }];
  return [paragraphOrHeading(text, paragraph.isBold)];
}

/** A note goes straight after the text that it qualifies, so that an answer quotes both. */
export function noteBlocks(note: Block[]): Block[] {
  return note.length > 0 ? [{ kind: 'paragraph', text: `Note: ${cellOfBlocks(note)}` }] : [];
}

/** A row that was left out is given without cells, so that no merge reaches across it. */
export function textTableBlocks(source: TextRow[]): Block[] {
  const shown = source.filter(({ cells }) => cells.length > 0);
  // A table of one row or one column only frames its content.
  if (source.length === 1 || shown.every(({ cells }) => cells.length < 2)) {
    const cells = shown.flatMap((row) => row.cells.map(({ blocks }) => blocks));
    const areShort = shown.length === 1 && cells.length > 1 && cells.every((blocks) => blocks.length < 2);
    return areShort ? tableBlocks([{ cells: cells.map(cellOfBlocks) }]) : cells.flat();
  }
  const rows: Row[] = [];
  let count = 0;
  for (const { cells, isHeader, indent = 0 } of source) {
    // Short text in bold has been made a heading.
    const isBold = cells.every(({ blocks }) => blocks.every(({ kind }) => kind === 'heading'));
    const row: Row = { cells: Array<string>(indent).fill(''), isHeader: isHeader || undefined, isBold };
    for (const { blocks, width, joins } of cells) {
      checkCellCount((count += width));
      const covering = joins === 'above' ? rows.at(-1)?.cells[row.cells.length] : joins && row.cells.at(-1);
      const text = cellOfBlocks(blocks) || (covering ?? '');
      row.cells.push(...Array<string>(width).fill(text));
      if (text && (width > 1 || joins === 'left')) row.hasWideCell = true;
    }
    rows.push(row);
  }
  return tableBlocks(rows);
}

/** Finds the title, and puts the headings below it. */
export function outlined(blocks: Block[]): Pick<ReadDocument, 'title' | 'blocks'> {
  const outline = blocks.filter((block) => block.kind === 'heading').filter(({ level }) => level <= 1);
  // One of several "Heading 1"s names a chapter, not the document.
  const title = outline.length === 1 || outline[0]?.level === 0 ? openingHeading(blocks) : undefined;
  const shift = outline.some(({ level }) => level === 0) ? 1 : 0;
  return {
    title,
    blocks: blocks.map((block) =>
      block.kind === 'heading' && block.level < 6 ? { ...block, level: block.level + shift } : block,
    ),
  };
}
