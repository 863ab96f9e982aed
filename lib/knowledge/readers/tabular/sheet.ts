import { blocksOfCell, labelled } from '../blocks.ts';
import type { Block } from '../structure.ts';
import { namesGroups } from './header.ts';
import { questionColumns } from './questions.ts';
import { filledCount, isFigure, isSame, isVerdict, loneText, type Row } from './row.ts';
import { tableBlocks } from './table.ts';
import { unitKind } from './units.ts';

interface Line extends Row {
  followsGap: boolean;
}

/** Below a sheet's name. */
const TITLE_LEVEL = 3;
const LOOK_AHEAD = 10;

/** A spreadsheet marks nothing, so titles, notes and the start of each table are told from the layout. */
export function sheetBlocks(rows: Row[]): Block[] {
  const lines = rows.flatMap((row, index): Line[] =>
    filledCount(row) > 0 ? [{ ...row, followsGap: index > 0 && filledCount(rows[index - 1]!) === 0 }] : [],
  );
  const parts: Block[][] = [];
  for (let start = 0; start < lines.length;) {
    let header = start;
    while (header < lines.length && isAboveHeader(lines, header)) header++;
    const end = header < lines.length ? endOfTable(lines, header) : header;
    const texts = lines.slice(start, header).map(textOfLine);
    const title = end > header ? texts.findIndex(isTitle) : -1;
    const [first, ...body] = lines.slice(header, end);
    parts.push(
      texts.flatMap((text, index): Block[] =>
        index === title ? [{ kind: 'heading', level: TITLE_LEVEL, text }] : blocksOfCell(text),
      ),
      first ? tableBlocks([first, ...body.filter((line) => !isSame(line, first))]) : [],
    );
    start = end;
  }
  return parts.flat();
}

const isTitle = (text: string): boolean => text.length <= 100 && !/[.!。\n]$|: /.test(text);

function textOfLine(line: Row): string {
  const [first = '', ...rest] = line.cells.filter(
    (cell, column) => cell && !(line.hasWideCell && cell === line.cells[column - 1]),
  );
  return /[:：]$/.test(first) ? labelled(first, rest.join('; ')) : [first, ...rest].join('; ');
}

/** A title, or a short line such as "Valid from | 1 May" over a wider table. */
function isAboveHeader(lines: Line[], index: number): boolean {
  const line = lines[index]!;
  const below = lines.slice(index + 1, index + LOOK_AHEAD);
  if (loneText(line) !== undefined) return !namesColumnsBelow(line, below[0]);
  if (below[1] && !below[0]!.followsGap && namesGroups(line, below[0]!, below.slice(1))) return false;
  const [count, width] = [filledCount(line), Math.max(0, ...below.map(filledCount))];
  const header = below.find((row) => !loneText(row) && filledCount(row) >= Math.max(width - 1, count + 1));
  if (!header || header.cells.some(isFigure) || line.hasWideCell) return false;
  const standsApart = below.slice(0, below.indexOf(header) + 1).some(({ followsGap }) => followsGap);
  const isFact = line.cells.some((cell) => isFigure(cell) || /[:：]$/.test(cell));
  return count * 2 < width || (count === 2 && (isFact || standsApart));
}

/** A header may name only the second of two columns, or only one group of columns. */
function namesColumnsBelow(line: Line, next: Line | undefined): boolean {
  const column = line.cells.findIndex(Boolean);
  if (!next || next.followsGap || column <= next.cells.findIndex(Boolean)) return false;
  return line.hasWideCell ?? (filledCount(next) === 2 && isFigure(next.cells[column] ?? ''));
}

/** An empty row ends a table only when notes or another header come next: people also leave them between groups. */
function endOfTable(lines: Line[], header: number): number {
  for (let index = header + 1; index < lines.length; index++) {
    const line = lines[index]!;
    const text = loneText(line);
    const mayBeNote = text !== undefined && (line.hasWideCell || /\s.*\s.*\.$|^\*/.test(text.slice(-200)));
    if (!line.followsGap && !mayBeNote) continue;
    let next = index;
    while (next < lines.length && isAboveHeader(lines, next)) next++;
    if (next === lines.length) return index;
    if (index > header + 1 && startsTable(lines, next, header, next > index)) return index;
    index = next;
  }
  return lines.length;
}

function startsTable(lines: Line[], index: number, headerIndex: number, hasTitle: boolean): boolean {
  const [line, next, header] = [lines[index]!, lines[index + 1], lines[headerIndex]!];
  if (isSame(line, header)) return hasTitle;
  if (!next || line.cells.some((cell) => isFigure(cell) || isVerdict(cell))) return false;
  if (questionColumns(line.cells)) return true;
  const isNearHeader = index - headerIndex < 3 && !hasTitle;
  if (isNearHeader && line.cells.every((cell) => !cell || unitKind(cell))) return false;
  if (questionColumns(header.cells) && filledCount(line) <= filledCount(header) && !next.cells.some(isFigure))
    return false;
  const sharedNames = line.cells.filter((cell) => cell && header.cells.includes(cell)).length;
  if (sharedNames > (hasTitle ? 0 : 1)) return true;
  if (header.isBold) return Boolean(line.isBold);
  const above = lines.slice(Math.max(headerIndex + 1, index - LOOK_AHEAD), index).filter((row) => !loneText(row));
  return readsAsNames(line, above) && differsFromRows(line, next, above, header);
}

/** Short, not sentences, and not values that the column already has. */
function readsAsNames({ cells }: Row, above: Row[]): boolean {
  const isRepeat = (cell: string, column: number): boolean => above.some((row) => row.cells[column] === cell);
  return cells.every(
    (cell, column) => !cell || (cell.length <= 40 && !/[.?!。？]$/.test(cell) && !isRepeat(cell, column)),
  );
}

/** Words where the rows around it have digits, or another number of columns. */
function differsFromRows(line: Row, next: Row, above: Row[], header: Row): boolean {
  if (line.cells.findLastIndex(Boolean) > header.cells.findLastIndex(Boolean)) return true;
  if (line.cells.filter((cell) => /^(?:19|20)\d\d$/.test(cell)).length > 1) return next.cells.some(isFigure);
  const hasDigits = (cell = ''): boolean => /\d/.test(cell);
  if (line.cells.some(hasDigits) || above.length === 0) return false;
  const namesFigures = line.cells.some(
    (cell, column) => cell && (hasDigits(next.cells[column]) || above.every((row) => hasDigits(row.cells[column]))),
  );
  return namesFigures || Math.max(filledCount(line), filledCount(next)) < Math.min(...above.map(filledCount));
}
