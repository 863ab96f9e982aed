import { withoutMarkup } from '../html/fragment.ts';
import { superscript } from '../superscript.ts';
import { builtInFormat, displayNumber } from './number-format.ts';
import { child, childrenOf, switchAt, valueAt, type Xml } from './xml.ts';

export interface CellStyle {
  format: string;
  isBold: boolean;
  isStruckOut: boolean;
}

/** What every sheet needs from its workbook to show a cell. */
export interface Workbook {
  strings: string[];
  styles: CellStyle[];
  countsFrom1904: boolean;
}

export function stylesOf(styleSheet: Xml | undefined): CellStyle[] {
  const formats = new Map(
    child(styleSheet, 'numFmts')?.children.map(({ attributes }) => [attributes.numFmtId, attributes.formatCode]),
  );
  const fonts = childrenOf(child(styleSheet, 'fonts'), 'font');
  return childrenOf(child(styleSheet, 'cellXfs'), 'xf').map(({ attributes: { numFmtId, fontId } }) => ({
    format: formats.get(numFmtId) ?? builtInFormat(Number(numFmtId)),
    isBold: switchAt(fonts[Number(fontId)], 'b') ?? false,
    isStruckOut: switchAt(fonts[Number(fontId)], 'strike') ?? false,
  }));
}

/** Without struck-out runs, and without the pronunciation hints that Japanese Excel adds. */
export function stringOf(item: Xml | undefined): string {
  const runs = childrenOf(item, 'r').filter((run) => !switchAt(run, 'rPr', 'strike'));
  const parts = [item, ...runs].map((run) => {
    const text = child(run, 't')?.text ?? '';
    return valueAt(run, 'rPr', 'vertAlign') === 'superscript' ? superscript(text) : text;
  });
  return parts
    .join('')
    .replace(/_x([\da-f]{4})_/gi, (_, code: string) => String.fromCharCode(parseInt(code, 16)))
    .replace(/\r\n?/g, '\n')
    .trim();
}

export function displayCell(cell: Xml, { strings, styles, countsFrom1904 }: Workbook): string {
  const style = styles[Number(cell.attributes.s ?? 0)];
  const value = child(cell, 'v')?.text.trim() ?? '';
  if (style?.isStruckOut) return '';
  if (cell.attributes.t === 'inlineStr') return withoutMarkup(stringOf(child(cell, 'is')));
  if (!value) return '';
  switch (cell.attributes.t) {
    case 's':
      return withoutMarkup(strings[Number(value)] ?? '');
    case 'b':
      return value === '0' || value === 'false' ? 'FALSE' : 'TRUE';
    case 'd':
      return value.replace(/T00:00:00(?:\.0+)?Z?$/, '').replace('T', ' ');
    case 'str':
    case 'e':
      return value;
    default:
      return Number.isFinite(Number(value))
        ? displayNumber(Number(value), style?.format ?? 'General', countsFrom1904)
        : value;
  }
}
