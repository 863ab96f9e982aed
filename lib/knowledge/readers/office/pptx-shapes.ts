import { cellOfBlocks } from '../blocks.ts';
import { linkText } from '../link-text.ts';
import type { Block } from '../structure.ts';
import { superscript } from '../superscript.ts';
import { type Row, tableBlocks } from '../tabular/table.ts';
import { graphicBlocks, type Graphics } from './graphics.ts';
import type { Relationships } from './package.ts';
import { child, childrenOf, findAll, isTrue, type Xml } from './xml.ts';

export interface Slide {
  links: Relationships;
  graphics: Graphics;
}

type TextBlock = Extract<Block, { kind: 'paragraph' | 'item' }>;

/** The date, footer and number that repeat on every slide. */
const RUNNING_PLACEHOLDER = /^(?:dt|ftr|hdr|sldNum|sldImg)$/;

/** The kind of slot in the layout that a shape fills, if any. */
export function placeholderOf(shape: Xml): string | undefined {
  const placeholder = child(shape.children[0], 'nvPr', 'ph');
  return placeholder && (placeholder.attributes.type ?? 'obj');
}

/** Shapes in the file's order, which is the order that PowerPoint gives screen readers. */
export function shapesIn(group: Xml | undefined): Xml[] {
  return (group?.children ?? []).flatMap((shape) => {
    if (isTrue(child(shape.children[0], 'cNvPr')?.attributes.hidden)) return [];
    if (shape.name === 'grpSp') return shapesIn(shape);
    return /^(?:sp|graphicFrame)$/.test(shape.name) && !RUNNING_PLACEHOLDER.test(placeholderOf(shape) ?? '')
      ? [shape]
      : [];
  });
}

export function shapeBlocks(shape: Xml, slide: Slide): Block[] {
  if (shape.name === 'sp') return textBlocks(child(shape, 'txBody'), slide, placeholderOf(shape) === 'obj');
  return [
    ...findAll(shape, 'tbl').flatMap((table) => tableBlocks(rowsOf(table, slide))),
    ...graphicBlocks(shape, slide.graphics),
  ];
}

export function textBlocks(body: Xml | undefined, slide: Slide, hasBullets = false): TextBlock[] {
  const counts: number[] = [];
  return childrenOf(body, 'p').flatMap((paragraph): TextBlock[] => {
    const text = paragraph.children
      .map((run) => runText(run, slide))
      .join('')
      .trim();
    if (!text) return [];
    const properties = child(paragraph, 'pPr');
    const level = Math.min(Number(properties?.attributes.lvl) || 0, 8);
    const numbering = child(properties, 'buAutoNum');
    counts.length = level + 1;
    counts[level] = numbering ? (counts[level] ?? 0) + 1 : 0;
    if (numbering)
      return [{ kind: 'item', text, number: Number(numbering.attributes.startAt ?? 1) + counts[level] - 1 }];
    const isItem = child(properties, 'buChar') ?? (hasBullets && !child(properties, 'buNone'));
    return [{ kind: isItem ? 'item' : 'paragraph', text }];
  });
}

function runText(run: Xml, { links }: Slide): string {
  if (run.name === 'br') return '\n';
  const properties = child(run, 'rPr');
  if (/^(?:sng|dbl)Strike$/.test(properties?.attributes.strike ?? '')) return '';
  const text = findAll(run, 't')
    .map((part) => part.text)
    .join('');
  if (parseInt(properties?.attributes.baseline ?? '') > 0) return superscript(text);
  return linkText(text, links.get(child(properties, 'hlinkClick')?.attributes.id ?? '')?.target);
}

/** Every place of the grid has a cell here, and the covered ones say which neighbour covers them. */
function rowsOf(table: Xml, slide: Slide): Row[] {
  const rows: Row[] = [];
  for (const source of childrenOf(table, 'tr')) {
    const row: Row = { cells: [] };
    for (const [column, cell] of childrenOf(source, 'tc').entries()) {
      const [fromLeft, fromAbove] = [isTrue(cell.attributes.hMerge), isTrue(cell.attributes.vMerge)];
      const covering = fromLeft ? row.cells[column - 1] : fromAbove ? rows.at(-1)?.cells[column] : undefined;
      row.cells.push(covering ?? cellOfBlocks(textBlocks(child(cell, 'txBody'), slide)));
      if (fromLeft && covering) row.hasWideCell = true;
    }
    rows.push(row);
  }
  return rows;
}
