import type { Passage } from '../../../db/queries/search.ts';
import { parseRow } from '../../common/index.ts';
import { isListEntry, type Unit } from '../passages/units.ts';

/** One thing that a passage says: a sentence, a list entry or a table cell. */
export interface Statement {
  unit: Unit;
  text: string;
  /** What names its subject: a cell's row and column, or the line that opens a list. */
  subject: string;
  /** What else a reader has in mind there: the rest of the row, or the sentence before. */
  nearby: string;
  /** The passage's title and the headings over it. */
  place: string;
  /** The cells of its column, when it is a cell. */
  column?: string[];
}

export const placeOf = ({ title, headingPath }: Passage): string => [title, ...headingPath].join('\n');

export function statementsOf(units: Unit[]): Statement[] {
  let heading = '';
  return units.flatMap((unit) => {
    if (unit.kind === 'heading') heading = unit.text;
    const place = `${placeOf(unit.passage)}\n${heading}`;
    if (unit.kind === 'row') return cellsOf(unit, place);
    const nearby = unit.previous?.span === unit.span ? unit.previous.text : '';
    const text = unit.kind === 'step' ? unit.text.replace(/^\d+[.)] /, '') : unit.text;
    return [{ unit, text, subject: leadInOf(unit), nearby, place }];
  });
}

function leadInOf(unit: Unit): string {
  let before = isListEntry(unit) ? unit.previous : undefined;
  while (isListEntry(before)) before = before?.previous;
  return before?.text.endsWith(':') ? before.text : '';
}

function cellsOf(unit: Unit, place: string): Statement[] {
  const { spans, text } = unit.passage;
  const read = ({ start, end }: { start: number; end: number }): string[] => parseRow(text.slice(start, end));
  const first = spans.findLastIndex(({ kind }, index) => index < unit.span && kind !== 'row') + 1;
  const end = spans.findIndex(({ kind }, index) => index > unit.span && kind !== 'row');
  const rows = spans.slice(first, end < 0 ? undefined : end).map(read);
  const header = spans[first - 1]?.kind === 'header' ? read(spans[first - 1]!) : [];
  const cells = read(spans[unit.span]!);
  return cells.map((cell, index) => ({
    unit,
    text: cell,
    subject: [index > 0 ? cells[0] : '', header[index]].filter(Boolean).join('\n'),
    nearby: cells.toSpliced(index, 1).join('\n'),
    place,
    column: rows.map((row) => row[index] ?? ''),
  }));
}
