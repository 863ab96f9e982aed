import { superscript } from '../superscript.ts';
import { blendsIn, WHITE } from './colours.ts';
import type { Run } from './gate.ts';
import { displayNumber, hidesText } from './number-format.ts';
import type { CellStyle, Font, WorkbookStyles } from './xlsx-styles.ts';
import { child, childrenOf, valueAt, type Xml } from './xml.ts';

/** Without a font of its own, a part has that of its cell. */
export type RichText = { text: string; font?: Font }[];

/** What every sheet needs from its workbook to show a cell. */
export interface Workbook {
  strings: RichText[];
  styles: WorkbookStyles;
  countsFrom1904: boolean;
}

export interface CellRun extends Run {
  /** Unseen only for its colour, so that a fill from elsewhere than the cell would show it. */
  isFaint?: boolean;
}

const PLAIN: CellStyle = { format: 'General', isBold: false, isStruckOut: false, backdrop: WHITE };

export const styleOf = (cell: Xml, { styles }: Workbook): CellStyle =>
  styles.cells[Number(cell.attributes.s ?? 0)] ?? PLAIN;

/** Without the pronunciation hints that Japanese Excel adds. */
export function richTextOf(item: Xml | undefined, styles: WorkbookStyles): RichText {
  return [item, ...childrenOf(item, 'r')].flatMap((run) => {
    const text = (child(run, 't')?.text ?? '')
      .replace(/_x([\da-f]{4})_/gi, (_, code: string) => String.fromCharCode(parseInt(code, 16)))
      .replace(/\r\n?/g, '\n');
    const isRaised = valueAt(run, 'rPr', 'vertAlign') === 'superscript';
    const properties = child(run, 'rPr');
    return text ? { text: isRaised ? superscript(text) : text, font: properties && styles.fontOf(properties) } : [];
  });
}

export function cellRuns(cell: Xml, workbook: Workbook): CellRun[] {
  const style = styleOf(cell, workbook);
  const { parts, isBlanked } = valueOf(cell, style.format, workbook);
  const formatColour = /^\[(?:white|color ?2)\][^;]*$/i.test(style.format) ? WHITE : undefined;
  return parts.map(({ text, font = style }): CellRun => {
    if (isBlanked) return { text, unseen: 'text' };
    if (font.isStruckOut) return { text, unseen: 'struck' };
    return blendsIn(formatColour ?? font.colour, style.backdrop) ? { text, unseen: 'text', isFaint: true } : { text };
  });
}

/** `isBlanked` when the cell's format, such as `;;;`, shows nothing of it. */
function valueOf(cell: Xml, format: string, workbook: Workbook): { parts: RichText; isBlanked: boolean } {
  const value = child(cell, 'v')?.text.trim() ?? '';
  const { t: type = 'n' } = cell.attributes;
  if (type !== 'n' || !value || !Number.isFinite(Number(value))) {
    return { parts: textOf(cell, value, workbook), isBlanked: hidesText(format) };
  }
  const shown = displayNumber(Number(value), format, workbook.countsFrom1904);
  // Leaving zeros blank is only tidiness.
  const isBlanked = !shown && (Number(value) !== 0 || hidesText(format));
  return { parts: [{ text: isBlanked ? displayNumber(Number(value), 'General') : shown }], isBlanked };
}

function textOf(cell: Xml, value: string, { strings, styles }: Workbook): RichText {
  const { t: type } = cell.attributes;
  if (type === 'inlineStr') return richTextOf(child(cell, 'is'), styles);
  if (!value) return [];
  if (type === 's') return strings[Number(value)] ?? [];
  if (type === 'b') return [{ text: value === '0' || value === 'false' ? 'FALSE' : 'TRUE' }];
  return [{ text: type === 'd' ? value.replace(/T00:00:00(?:\.0+)?Z?$/, '').replace('T', ' ') : value }];
}
