import { type Box, coverOf, extentOf, type Fragment, type Interval, overlapOf } from './geometry.ts';
import { isValue } from './scripts.ts';
import { namesOver } from './table-names.ts';
import type { Band } from './table-rows.ts';

const MOST_HEADER_BANDS = 4;

export const spans = (fragment: Interval, columns: Interval[]): boolean =>
  columns.filter((column) => overlapOf(column, fragment) > 0).length > 1;

/** A year names a column as often as it fills one. */
export const hasFigures = (band: Band): boolean =>
  band.some(({ text }) => isValue(text) && !/^(?:19|20)\d\d$|^\p{L}+ ?\d$/u.test(text));

/** The columns of a table with no rules. Under a header of several lines the values set them, and the names are moved to fit. */
export function alignedOf(bands: Band[], dividers: Box[]): { columns: Interval[]; bands: Band[]; isFitted: boolean } {
  const depth = bands.findIndex(hasFigures);
  if (depth > 0 && depth <= MOST_HEADER_BANDS) {
    const body = bands.slice(depth);
    const columns = columnsOf(body);
    const names =
      columns.length > 1 ? namesOver(columns, bands.slice(0, depth).flat(), body.flat(), dividers) : undefined;
    const moved = (band: Band): Fragment[] => names!.splice(0, band.length);
    if (names) return { columns, bands: [...bands.slice(0, depth).map(moved), ...body], isFitted: true };
  }
  return { columns: withNamesOverValues(columnsOf(bands), bands), bands, isFitted: false };
}

/** The fullest lines set the columns, so that a heading over two of them does not merge them. */
export function columnsOf(bands: Band[]): Interval[] {
  return bands
    .map(coverOf)
    .sort((a, b) => b.length - a.length)
    .reduce((columns, cells) => coverOf([...columns, ...cells.filter((cell) => !spans(cell, columns))]));
}

/** A centred name can stand clear of the values under it, which makes two half-empty columns of one. */
function withNamesOverValues(columns: Interval[], [header = [], ...body]: Band[]): Interval[] {
  const holds = (band: Band, column: Interval): boolean => band.some((fragment) => overlapOf(fragment, column) > 0);
  const unnamed = columns.filter((column) => !holds(header, column));
  const bridges = columns.flatMap((column, index) => {
    if (body.some((band) => holds(band, column))) return [];
    const [nearest] = unnamed
      .filter((other) => other === columns[index - 1] || other === columns[index + 1])
      .sort((a, b) => overlapOf(b, column) - overlapOf(a, column));
    if (!nearest) return [];
    // Names and values that alternate pair off in order, even where the next column is nearer.
    const partner = unnamed.length * 2 === columns.length ? columns[index ^ 1]! : nearest;
    return [extentOf([column, partner])];
  });
  const merged = coverOf([...columns, ...bridges]);
  return merged.length > 1 ? merged : columns;
}
