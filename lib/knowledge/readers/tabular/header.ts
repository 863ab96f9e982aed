import { isFigure, isSame, isVerdict, loneText, type Row } from './row.ts';
import { isBracketed, unitKind } from './units.ts';

interface Header {
  names: string[];
  /** How many rows it takes. */
  depth: number;
  /** A first row that names the table rather than its columns. */
  title?: string;
}

const MAX_DEPTH = 4;
const LOOK_AHEAD = 10;
const UNITS_LABEL =
  /^[([]?(?:units?(?: of measure(?:ment)?)?|uom|in|einheit(?:en)?|unités?|unidad(?:es?)?|unità|eenheid|单位|単位)[)\]]?:?$/i;

const isBlank = (cell = ''): boolean => /^[-–—]?$/.test(cell);
const isValue = (cell: string): boolean => !isBlank(cell) && (isFigure(cell) || isVerdict(cell));

/** The name of each column, joined from the rows that give its group, its own name and its unit. */
export function headerOf(rows: Row[]): Header {
  const levels = [rows[0]!.cells];
  for (let depth = 1; depth < Math.min(MAX_DEPTH, rows.length - 1); depth++) {
    const [above, row, body] = [rows[depth - 1]!, rows[depth]!, rows.slice(depth + 1, depth + LOOK_AHEAD)];
    if (row.cells[0] && loneText(row)) break;
    const isMarked = above.isHeader && row.isHeader && !rows.at(-1)!.isHeader;
    const hasGroups = namesParts(above, row, body, depth === 1);
    if (!isMarked && !hasGroups && !isUnits(above, row, body) && !finishesNames(above, row, body)) break;
    if (hasGroups && !above.hasWideCell) levels.push(spread(levels.pop()!, row.cells));
    const isLabel = UNITS_LABEL.test(row.cells[0] ?? '') && isUnits(above, row, body);
    levels.push(isLabel ? row.cells.with(0, '') : row.cells);
  }
  const depth = levels.length;
  const title = depth > 1 && rows[0]!.cells[0] && rows[1]!.cells[0] ? loneText(rows[0]!) : undefined;
  const names = levels[0]!.map((_, column) =>
    [...new Set(levels.slice(title ? 1 : 0).map((cells) => cells[column]))].filter((name) => !isBlank(name)).join(' '),
  );
  return { names, depth, title };
}

/** Whether a row with few cells names groups of the columns below, and is no title or fact such as "Author | Ann". */
export function namesGroups(line: Row, next: Row, body: Row[]): boolean {
  const columns = line.cells.flatMap((cell, column) => (cell ? [column] : []));
  if (line.cells.some((cell) => isFigure(cell) || /[:：]$/.test(cell))) return false;
  const areSpaced = columns.every((column) => !line.cells[column + 1] && next.cells[column + 1]);
  const left = Math.min(columns[0]!, next.cells.findIndex(Boolean));
  const from = (row: Row): Row => ({ ...row, cells: row.cells.slice(left) });
  const startsWithNames = Boolean(line.cells[next.cells.findIndex(Boolean)]);
  return (next.cells[left] ? areSpaced : startsWithNames) && namesParts(from(line), from(next), body.map(from), true);
}

/** A group's name that is typed once stands for the columns up to the next name. */
function spread(groups: string[], names: string[]): string[] {
  // Where groups repeat their columns, that shows where each ends, and its name may stand over any of them.
  const start = names.findIndex((name, column) => name && names.includes(name, column + 1));
  const width = names.indexOf(names[start] ?? '', start + 1) - start;
  const repeats: string[][] = [];
  for (let from = start; start >= 0 && names[from] === names[start]; from += width)
    repeats.push([...new Set(groups.slice(from, from + width).filter(Boolean))]);
  if (repeats.length > 0 && repeats.every(({ length }) => length === 1))
    return groups.map((own, column) => repeats[Math.floor((column - start) / width)]?.[0] ?? own);
  let group = '';
  return groups.map((own, column) => {
    if (own || !names[column]) group = names[column] ? own : '';
    return own || group;
  });
}

/** Whether most of what a column holds is amounts. */
function holdsFigures(body: Row[], column: number): boolean {
  const cells = body.map((row) => row.cells[column] ?? '').filter((cell) => cell && !isVerdict(cell));
  const figures = cells.filter((cell) => /^(?:\p{L}{1,5}\.? |[<>≤≥~] ?)?[-−+(]?\p{Sc}?\s?\d/u.test(cell));
  return figures.length > 0 && figures.length * 2 >= cells.length;
}

const hasWordsOverFigures = ({ cells }: Row, body: Row[]): boolean =>
  cells.some((cell, column) => !isBlank(cell) && !/\d/.test(cell) && holdsFigures(body, column));

function isUnits(above: Row, { cells }: Row, body: Row[]): boolean {
  const own = cells.map((cell, column) => (isBlank(cell) || cell === above.cells[column] ? '' : cell));
  if (own.some((cell) => isValue(cell) || isVerdict(cell.slice(1, -1)))) return false;
  const [label = ''] = own;
  const overFigures = own.filter((cell, column) => cell && column > 0 && holdsFigures(body, column));
  if (overFigures.length === 0) return false;
  // With no name of its own it is no row of data, so a unit need not be one that is known.
  if (!label || UNITS_LABEL.test(label) || isBracketed(label))
    return overFigures.some((cell) => isBracketed(cell) || /^[a-z°/²³]{1,8}$/.test(cell) || unitKind(cell));
  if (!overFigures.every(unitKind) || own.some((cell, column) => column > 0 && cell && !unitKind(cell))) return false;
  // "Billed | per month | per year" and "Currency | EUR | USD" are rows of a comparison.
  const kinds = new Set(overFigures.map(unitKind));
  const isTelling = kinds.size > 1 || kinds.has('measure') || kinds.has('compound');
  return isTelling || overFigures.every(isBracketed) || (holdsFigures(body, 0) && unitKind(label) !== undefined);
}

/** Under the name of a group of columns, merged, repeated or typed once, come the names of the columns. */
function namesParts(above: Row, row: Row, body: Row[], isSecondRow: boolean): boolean {
  const { cells } = row;
  const isMergedDown = Boolean(cells[0]) && cells[0] === above.cells[0];
  const isUnnamed = !cells[0] && body.some((below) => below.cells[0]);
  const isGrouped = (column: number): boolean => column > 0 && Boolean(cells[column] && cells[column - 1]);
  const isTypedOnce = cells.some((_, column) => isGrouped(column) && !above.cells[column]);
  const isRepeated = cells.some(
    (cell, column) =>
      isGrouped(column) && cell !== cells[column - 1] && above.cells[column] === above.cells[column - 1],
  );
  // Whole numbers and ranges name columns too, such as zones and quantities, but only in a row with no name.
  const mayBeName = (cell: string): boolean =>
    !isValue(cell) ||
    (isMergedDown && above.hasWideCell
      ? !/\p{Sc}/u.test(cell)
      : isUnnamed && isSecondRow && /^\d+(?:-\d+)?$/.test(cell));
  if (!cells.every(mayBeName)) return false;
  const names = cells.slice(1).filter(Boolean);
  const repeatsNames = new Set(names).size > 1 && new Set(names).size * 2 <= names.length;
  const hasNoDigits = !cells.some((cell) => /\d/.test(cell));
  const looksLikeNames = (hasNoDigits && hasWordsOverFigures(row, body)) || Boolean(row.isBold && !body[0]!.isBold);
  const isUnderCorner = isSecondRow && !above.cells[0];
  if (above.hasWideCell) return !cells[0] || isMergedDown || isUnderCorner || looksLikeNames;
  if (!isTypedOnce && !isRepeated) return false;
  if (isUnnamed) return isSecondRow || hasNoDigits;
  if (isMergedDown) return !above.cells.some(isValue) && (looksLikeNames || repeatsNames);
  return isSecondRow && (looksLikeNames || (repeatsNames && isUnderCorner));
}

/** Names that go on in a second row, which has no name of its own or is bold like the first. */
function finishesNames(above: Row, row: Row, body: Row[]): boolean {
  if (isSame(above, row)) return !row.cells.some(isValue);
  if (row.cells.some((cell) => /\d/.test(cell) || isValue(cell)) || !hasWordsOverFigures(row, body)) return false;
  const hasNoName =
    (!row.cells[0] || row.cells[0] === above.cells[0]) && body.some(({ cells }) => cells[0] !== row.cells[0]);
  return hasNoName || Boolean(above.isBold && row.isBold && !body[0]!.isBold);
}
