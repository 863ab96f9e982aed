/** A merged cell's text stands in every place that it covers, so that each row reads alone. */
export interface Row {
  cells: string[];
  /** Whether the file marks it as a header. Undefined when the file marks nothing either way. */
  isHeader?: boolean;
  /** Whether one of its cells covers several columns. */
  hasWideCell?: boolean;
  isBold?: boolean;
}

export const filledCount = ({ cells }: Row): number => cells.filter(Boolean).length;

/** An amount, a date or a time. Not a year, since years often head columns. */
export function isFigure(cell: string): boolean {
  return /^[-−+(]?\p{Sc}?\s?[-(]?\d[\d\s.,:/'-]*[%)]?\s?\p{Sc}?$/u.test(cell) && !/^(?:19|20)\d\d$/.test(cell);
}

/** A word that stands where a figure might, and so is a value rather than a column's name. */
export function isVerdict(cell: string): boolean {
  return /^(?:free|none|yes|no|true|false|n\/?a|tb[acd]|included|unlimited|varies|closed|on request|[-–—✓✔✗])$/i.test(
    cell,
  );
}

/** The text of a row that has just one cell, merged or not. */
export function loneText({ cells, hasWideCell }: Row): string | undefined {
  const filled = cells.filter(Boolean);
  return filled.length === 1 || (hasWideCell && filled.every((cell) => cell === filled[0])) ? filled[0] : undefined;
}

export const isSame = (a: Row, b: Row): boolean =>
  a.cells[0] === b.cells[0] && a.cells.join('\0') === b.cells.join('\0');
