import {
  type Box,
  coverOf,
  extentOf,
  type Fragment,
  type Interval,
  least,
  most,
  overlapOf,
  share,
  widthOf,
} from './geometry.ts';
import { isMarker } from './lists.ts';
import { ENDS_SENTENCE, STARTS_LOWER } from './scripts.ts';
import { alignedOf, columnsOf, hasFigures, spans } from './table-columns.ts';
import { type Band, bandsOf, bottomOf, isDivided, rowsOfBands, topOf, WIDEST_LEADING } from './table-rows.ts';
import { filledCells, type Table } from './table.ts';

export interface TableContext {
  dividers: Box[];
  rightToLeft: boolean;
  /** The columns of a table that ended the page before, and may go on here. */
  carried?: Interval[];
}

/** In ems, from baseline to baseline. */
const WIDEST_ROW_PITCH = 4.5;

/** Parts one column of a page into tables, found by their alignment, and the text between them. */
export function withUnruledTables(fragments: Fragment[], context: TableContext): (Table | Fragment[])[] {
  const bands = bandsOf(fragments);
  const parts: (Table | Fragment[])[] = [];
  let textStart = 0;
  for (let index = 0; index < bands.length; index++) {
    if (!opensTable(bands[index]!, context.rightToLeft)) continue;
    const end = endOfTable(bands, index, context.dividers);
    let start = index;
    while (start > textStart && isDrawnWithin(bands[start - 1]!, bands[start]!)) start--;
    if (start > textStart && namesGroups(bands[start - 1]!, bands.slice(start, end), context.dividers)) start--;
    const table = tableOf(bands.slice(start, end), { ...context, carried: start === 0 ? context.carried : undefined });
    if (!table) continue;
    if (start > textStart) parts.push(bands.slice(textStart, start).flat());
    parts.push(table);
    textStart = end;
    index = end - 1;
  }
  return textStart < bands.length ? [...parts, bands.slice(textStart).flat()] : parts;
}

const hasCells = (band: Band): boolean => coverOf(band).length > 1;
const isBold = (band: Band): boolean => band.every(({ bold }) => bold);
const sizeOf = (band: Band): number => most(band, ({ size }) => size);

function opensTable(band: Band, rightToLeft: boolean): boolean {
  return hasCells(band) && !(coverOf(band).length === 2 && isMarker(band.at(rightToLeft ? -1 : 0)!.text));
}

/** The upper lines of a tall header cell stand above the rest of their row. */
function isDrawnWithin(above: Band, band: Band): boolean {
  const close = topOf(band) - bottomOf(above) <= WIDEST_LEADING * sizeOf(band);
  const stacked = above.every(
    (upper) => band.some((lower) => overlapOf(upper, lower) > 0) && !spans(upper, coverOf(band)),
  );
  return close && stacked && above[0]!.order > least(band, ({ order }) => order);
}

/** A line just above a table, with a name for some of its columns. A caption starts at the edge, or is a sentence. */
function namesGroups(above: Band, bands: Band[], dividers: Box[]): boolean {
  const size = sizeOf(bands[0]!);
  const isNear = topOf(bands[0]!) - bottomOf(above) < 2.5 * size && Math.abs(sizeOf(above) / size - 1) < 0.15;
  if (!isNear || hasFigures(above) || above.some(({ text }) => text.length > 40 || ENDS_SENTENCE.test(text)))
    return false;
  const {
    columns,
    bands: [names],
    isFitted,
  } = alignedOf([above, ...bands], dividers);
  return isFitted && names!.some((name) => spans(name, columns));
}

function endOfTable(bands: Band[], start: number, dividers: Box[]): number {
  let cover = coverOf(bands[start]!);
  let end = start + 1;
  let widestPitch = 0;
  for (let index = start + 1; index < bands.length; index++) {
    const [above, band] = [bands[index - 1]!, bands[index]!];
    const size = Math.min(sizeOf(above), sizeOf(band));
    const pitch = topOf(band) - bottomOf(above);
    if (pitch > WIDEST_ROW_PITCH * size || sizeOf(band) > 1.2 * sizeOf(bands[start]!)) break;
    if (!hasCells(band)) {
      if (spans(extentOf(band), cover)) break;
      const wraps = pitch <= WIDEST_LEADING * size && !isDivided(above, band, dividers);
      const indented = band[0]!.left > cover[0]!.right;
      const readsOn = STARTS_LOWER.test(band[0]!.text) || band[0]!.order < most(bands[end - 1]!, ({ order }) => order);
      if (end === index && wraps && (indented || readsOn || pitch < 0.85 * widestPitch)) end++;
      if (index - end > 3) break;
      continue;
    }
    const apart = end < index || (widestPitch > 0 && pitch > 1.5 * widestPitch && pitch > 2.5 * size);
    const misfits = share(band, (fragment) => spans(fragment, cover));
    const grown = coverOf([...cover, ...band.filter((fragment) => !spans(fragment, cover))]);
    const crowded = cover.some((column) => spans(column, coverOf(band)));
    const newHeader = isBold(band) && !isBold(bands[end - 1]!) && !band.some(({ text }) => /\d/.test(text));
    // Under a heading, two lines of names between rows of figures are the header of another table.
    const figures = [end - 1, index, index + 1, index + 2].map((at) => hasFigures(bands[at] ?? []));
    if (end < index && isBold(above) && figures[0] && !figures[1] && !figures[2] && figures[3]) break;
    if (misfits >= 0.5 || coverOf([...cover, ...band]).length < 2) break;
    if (newHeader && (end === start + 1 || grown.length > cover.length)) break;
    if (apart && (newHeader || misfits > 0 || crowded || grown.length > cover.length)) break;
    cover = crowded ? columnsOf(bands.slice(start, index + 1)) : grown;
    widestPitch = Math.max(widestPitch, pitch);
    end = index + 1;
  }
  return end;
}

function tableOf(printed: Band[], { dividers, rightToLeft, carried }: TableContext): Table | undefined {
  const fragments = printed.flat();
  const { columns: own, bands } = alignedOf(printed, dividers);
  const fitsCarried =
    carried !== undefined &&
    own.every((column) => !spans(column, carried) && carried.some((other) => overlapOf(column, other) > 0)) &&
    !carried.some((column) => spans(column, own));
  const columns = fitsCarried ? carried : own;
  const rows = rowsOfBands(bands, columns, dividers);
  const size = sizeOf(bands[0]!);
  if (rows.filter((row) => filledCells(row).length > 1).length < (fitsCarried ? 1 : 2)) return undefined;
  if (
    isJustifiedProse(printed, own, size) ||
    fragments.every(({ monospace, text }) => monospace && /[{};=]|^[#/]/.test(text))
  )
    return undefined;
  // A name set over several columns belongs to each of them.
  for (const row of rows.slice(0, Math.max(1, rows.findIndex((cells) => hasFigures(cells.flat())) - 1))) {
    for (const name of row.flat().filter((fragment) => spans(fragment, columns))) {
      const cell = row.find((other) => other.includes(name))!;
      for (const [index, other] of row.entries()) {
        if (other.includes(name) || overlapOf(columns[index]!, name) <= 0) continue;
        if (other.length === 0) row[index] = cell.length === 1 ? cell : [name];
        else if (other.every(({ y }) => y > name.y + name.size / 2)) row[index] = [name, ...other];
      }
    }
  }
  return {
    ...extentOf(fragments),
    y: topOf(bands[0]!),
    size,
    order: fragments[0]!.order,
    columns,
    rows: rightToLeft ? rows.map((row) => row.toReversed()) : rows,
  };
}

/** Stretched word spaces can line up by chance for a few lines. */
function isJustifiedProse(bands: Band[], columns: Interval[], size: number): boolean {
  const whole = widthOf(extentOf(columns));
  const flush = share(bands, (band) => widthOf(extentOf(band)) > whole - 2 * size) > 0.6;
  const narrowest = least(
    columns.slice(1).map((column, index) => -overlapOf(column, columns[index]!)),
    (gap) => gap,
  );
  const flowing = share(bands.flat(), ({ text }) => STARTS_LOWER.test(text) || ENDS_SENTENCE.test(text)) > 0.5;
  return narrowest < 0.2 * size || (flush && flowing && narrowest < 1.6 * size && !isBold(bands[0]!));
}
