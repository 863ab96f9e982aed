import { labelRow } from '../../common/index.ts';
import { NO_AMOUNT, NOT_A_NOUN, PRICE_COLUMN } from '../../language/english/layout.ts';
import { subjectsAskedIn, subjectsIn } from '../../language/english/subjects.ts';
import { isEnglishTag, isForeign, termsOf } from '../../language/index.ts';
import type { Row } from '../passages/units.ts';

interface Cell {
  column: string;
  value: string;
}

const TICK = /^[✓✔✅☑]\ufe0f?$/u;
const CROSS = /^[✗✘✕❌×]\ufe0f?$/u;
const VERDICT = /^(?:yes|no)$/i;

const asList = new Intl.ListFormat('en-GB');
const midSentence = (text: string): string => (/^\p{Lu}\p{Ll}+(?: \p{Ll}+)*$/u.test(text) ? text.toLowerCase() : text);
const closed = (text: string): string => (/[.!?]$/.test(text) ? text : `${text}.`);
const isPhrase = (value: string): boolean =>
  /[.!?]$/.test(value) || (value.split(' ').length > 2 && /^\p{Lu}\p{Ll}/u.test(value));

/** Whether the columns are things to compare, such as plans, and not properties of the row's thing. */
function comparesColumns([corner = '', ...columns]: string[], cells: Cell[]): boolean {
  if (columns.length < 2 || columns.some((column) => PRICE_COLUMN.test(column))) return false;
  if (/^(?:|features?|specs?|specifications?)$/i.test(corner)) return true;
  const shapes = cells
    .filter(({ value }) => !NO_AMOUNT.test(value))
    .map(({ value }) => value.replace(/[\d.,]+|s\b/g, ''));
  return cells.length > 1 && new Set(shapes).size <= 1;
}

/** Those that the question names, or all. "Pulse 3 Mini" is not named by "Pulse 3", nor "Pulse 3" by it. */
function askedOf(cells: Cell[], question: string): Cell[] {
  const [terms, subjects] = [new Set(termsOf(question)), subjectsAskedIn(question, [])];
  const named = cells.filter(({ column }) => {
    const isOther = [...subjectsIn(column)].some(([kind, names]) => subjects.get(kind)?.isDisjointFrom(names));
    return !isOther && termsOf(column).length > 0 && termsOf(column).every((term) => terms.has(term));
  });
  return named.length > 0 ? named : cells;
}

/** "Storage: 5 GB for Free and 50 GB for Pro and Team.", or of ticks and crosses "Exports – Free: No; Pro and Team: Yes." */
function compared(name: string, cells: Cell[]): string {
  const alike = [...Map.groupBy(cells, ({ value }) => value)].map(([value, same]) => ({
    value,
    columns: asList.format(same.map(({ column }) => column)),
  }));
  if (alike.every(({ value }) => VERDICT.test(value)))
    return closed(`${name} – ${alike.map(({ value, columns }) => `${columns}: ${value}`).join('; ')}`);
  const values = alike.map(
    ({ value, columns }) => `${NO_AMOUNT.test(value) ? midSentence(value) : value} for ${columns}`,
  );
  return closed(`${name}: ${values.join(values.length > 2 || cells.length > 2 ? '; ' : ' and ')}`);
}

/** "For Express, the price is $12.99 and the delivery time is 2 days." What is no value follows under its name. */
function described(name: string, cells: Cell[]): string {
  const isValue = ({ column, value }: Cell): boolean =>
    column !== '' &&
    column.split(' ').length <= 4 &&
    !NOT_A_NOUN.test(column) &&
    !isPhrase(value) &&
    !VERDICT.test(value);
  const values = cells.filter(isValue).map(({ column, value }) => {
    const verb = /[^su]s$/.test(column.replace(/ ?\(.*\)$/, '')) ? 'are' : 'is';
    return `the ${midSentence(column)} ${verb} ${NO_AMOUNT.test(value) ? midSentence(value) : value}`;
  });
  const rest = cells
    .filter((cell) => !isValue(cell))
    .map(({ column, value }) =>
      closed(column ? `${column.replace(/:$/, '')}${column.endsWith('?') ? '' : ':'} ${value}` : value),
    );
  if (values.length > 0) return [closed(`For ${name}, ${asList.format(values)}`), ...rest].join(' ');
  return cells.length === 1 && isPhrase(cells[0]!.value)
    ? closed(`${name}: ${cells[0]!.value}`)
    : `${name} – ${rest.join(' ')}`;
}

/** A table row as a person would say it, with only the compared columns that the question names. */
export function sayRow(
  { header, cells: [first = '', ...others] }: Row,
  question: string,
  language?: string | null,
): string {
  const cells = others
    .map((value, index) => ({
      column: header[index + 1] ?? '',
      value: value.replace(TICK, 'Yes').replace(CROSS, 'No'),
    }))
    .filter(({ value }) => value);
  const plain = labelRow(header, [first, ...others]);
  // The joining words are English.
  if (!first || cells.length === 0 || !isEnglishTag(language) || isForeign(plain) || isForeign(question)) return plain;
  const name = header[0] && /^[\d\W]|^\p{L}{1,3}-?\d+$/u.test(first) ? `${header[0]} ${first}` : first;
  const hasColumns = cells.every(({ column }) => column);
  return hasColumns && comparesColumns(header, cells)
    ? compared(name, askedOf(cells, question))
    : described(name, cells);
}
