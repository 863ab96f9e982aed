import { cellOfBlocks } from '../blocks.ts';
import type { Block } from '../structure.ts';
import { superscript } from '../superscript.ts';
import { type Row, tableBlocks } from '../tabular/table.ts';
import { type Gate, linked, type Run } from './gate.ts';
import { graphicBlocks, type Graphics, isHiddenShape } from './graphics.ts';
import type { Relationships } from './package.ts';
import { type Box, isOffSlide } from './slides.ts';
import { child, childrenOf, findAll, isTrue, valueAt, type Xml } from './xml.ts';

interface TextContext {
  links: Relationships;
  gate: Gate;
}

export interface Shape {
  element: Xml;
  isUnseen: boolean;
}

export type SlideSize = Pick<Box, 'width' | 'height'>;

type TextBlock = Extract<Block, { kind: 'paragraph' | 'item' }>;

/** The date, footer and number that repeat on every slide. */
const RUNNING_PLACEHOLDER = /^(?:dt|ftr|hdr|sldNum|sldImg)$/;

/** The kind of slot in the layout that a shape fills, if any. */
export function placeholderOf(shape: Xml): string | undefined {
  const placeholder = child(shape.children[0], 'nvPr', 'ph');
  return placeholder && (placeholder.attributes.type ?? 'obj');
}

/** Shapes in the file's order, which is the order that PowerPoint gives screen readers. */
export function shapesIn(group: Xml | undefined, size?: SlideSize, onSlide = (box: Box): Box => box): Shape[] {
  return (group?.children ?? []).flatMap((element): Shape[] => {
    const frame = child(element, 'spPr', 'xfrm') ?? child(element, 'grpSpPr', 'xfrm') ?? child(element, 'xfrm');
    const box = boxOf(frame, 'off', 'ext');
    const isUnseen = isHiddenShape(element) || (size !== undefined && isOffSlide(onSlide(swept(box, frame)), size));
    if (element.name === 'grpSp') {
      const inner = boxOf(frame, 'chOff', 'chExt');
      const isTurned = ['rot', 'flipH', 'flipV'].some((name) => !/^(?:0|false)$/.test(frame?.attributes[name] ?? '0'));
      const members = shapesIn(element, isTurned ? undefined : size, (member) => onSlide(scaled(member, inner, box)));
      return isHiddenShape(element) ? members.map((member) => ({ ...member, isUnseen })) : members;
    }
    const isRunning = RUNNING_PLACEHOLDER.test(placeholderOf(element) ?? '');
    return /^(?:sp|graphicFrame|pic)$/.test(element.name) && !isRunning ? [{ element, isUnseen }] : [];
  });
}

function boxOf(frame: Xml | undefined, offset: string, extent: string): Box {
  const [{ x, y }, { cx, cy }] = [child(frame, offset)?.attributes ?? {}, child(frame, extent)?.attributes ?? {}];
  return { x: Number(x), y: Number(y), width: Number(cx), height: Number(cy) };
}

/** The upright box around a shape that is turned. Angles are in 60,000ths of a degree. */
function swept({ x, y, width, height }: Box, frame: Xml | undefined): Box {
  const angle = (Number(frame?.attributes.rot ?? 0) / 60_000 / 180) * Math.PI;
  const [cos, sin] = [Math.abs(Math.cos(angle)), Math.abs(Math.sin(angle))];
  const [across, down] = [width * cos + height * sin, width * sin + height * cos];
  return { x: x + (width - across) / 2, y: y + (height - down) / 2, width: across, height: down };
}

/** The members of a group are placed in coordinates of its own. */
function scaled({ x, y, width, height }: Box, from: Box, to: Box): Box {
  const [across, down] = [from.width ? to.width / from.width : 1, from.height ? to.height / from.height : 1];
  return {
    x: (to.x || 0) + (x - (from.x || 0)) * across,
    y: (to.y || 0) + (y - (from.y || 0)) * down,
    width: width * across,
    height: height * down,
  };
}

export function shapeBlocks(shape: Xml, slide: TextContext & { graphics: Graphics }): Block[] {
  if (shape.name === 'sp') return textBlocks(child(shape, 'txBody'), slide, placeholderOf(shape) === 'obj');
  return [
    ...findAll(shape, 'tbl').flatMap((table) => tableBlocks(rowsOf(table, slide))),
    ...graphicBlocks(shape, slide.graphics),
  ];
}

export function textBlocks(body: Xml | undefined, slide: TextContext, hasBullets = false): TextBlock[] {
  const counts: number[] = [];
  return childrenOf(body, 'p').flatMap((paragraph): TextBlock[] => {
    const text = slide.gate.text(paragraph.children.flatMap((run) => runsOf(run, slide.links))).trim();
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

function runsOf(run: Xml, links: Relationships): Run[] {
  if (run.name === 'br') return [{ text: '\n' }];
  const properties = child(run, 'rPr');
  const { strike = '', baseline = '' } = properties?.attributes ?? {};
  const isClear = child(properties, 'noFill') ?? valueAt(child(properties, 'solidFill')?.children[0], 'alpha') === '0';
  const isInvisible = isClear && !child(properties, 'ln', 'solidFill');
  const unseen = isInvisible ? 'text' : /^(?:sng|dbl)Strike$/.test(strike) ? 'struck' : undefined;
  const text = findAll(run, 't')
    .map((part) => part.text)
    .join('');
  if (parseInt(baseline) > 0) return [{ text: superscript(text), unseen }];
  return linked<Run>([{ text, unseen }], links.get(child(properties, 'hlinkClick')?.attributes.id ?? '')?.target);
}

/** Every place of the grid has a cell here, and the covered ones say which neighbour covers them. */
function rowsOf(table: Xml, slide: TextContext): Row[] {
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
