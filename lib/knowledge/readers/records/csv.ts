import { CsvError, type Options, parse } from 'csv-parse/sync';
import { FootnoteError } from '../../../common/index.ts';
import type { Hidden } from '../hidden-content.ts';
import { withoutMarkup } from '../html/fragment.ts';
import type { ReadDocument } from '../structure.ts';
import { sheetBlocks } from '../tabular/sheet.ts';
import { checkCellCount } from '../tabular/table.ts';
import { holdsTexts, isWithheldEntry, readArticles } from './articles.ts';
import { catalogueOf } from './catalogue.ts';

/** On a tie the first wins, since commas also occur in numbers and sentences. */
const SEPARATORS = ['\t', ';', '|', ','];
const SAMPLE_ROWS = 200;
const BASE: Options = { relax_column_count: true, record_delimiter: '\n', ltrim: false };

interface Dialect {
  separator: string;
  /** The share of rows with the commonest number of cells. */
  regularity: number;
  /** The share of rows with more than one cell. */
  coverage: number;
  rows: string[][];
}

/** Undefined when the text is not a table. Without a name that says so, it has to look very much like one. */
export function readCsv(text: string, isNamedCsv: boolean, hidden: Hidden): ReadDocument | undefined {
  const declared = /^"?sep=(.)"?[,;\t]*\n/i.exec(text);
  const body = text.slice(declared?.[0].length);
  const dialect = SEPARATORS.map((separator) => tryDialect(body, separator)).reduce((best, other) =>
    other.regularity + other.coverage > best.regularity + best.coverage ? other : best,
  );
  if (!declared && !isNamedCsv && !isClearlyTable(dialect)) return undefined;
  // In a file of one column, commas are punctuation.
  const isOneColumn = dialect.coverage < 0.3 || (dialect.rows[0]?.length === 1 && isProse(dialect));
  const separator = declared?.[1] ?? (isOneColumn ? '\0' : dialect.separator);
  const records = parseRows(body, separator);
  checkCellCount(records.reduce((sum, cells) => sum + cells.length, 0));
  const mediaType = separator === '\t' ? 'text/tab-separated-values' : 'text/csv';
  const rows = records.map((cells) => cells.map(cleanCell));
  const objects = asObjects(rows);
  const articles = readArticles(objects, hidden);
  if (articles) return { mediaType, ...articles };
  const mayHaveDrafts = holdsTexts(Object.keys(objects.find((object) => Object.keys(object).length > 1) ?? {}));
  const shown = mayHaveDrafts ? rows.filter((_, index) => !isWithheldEntry(objects[index]!, hidden)) : rows;
  const blocks = sheetBlocks(shown.map((cells) => ({ cells: cells.map((cell) => withoutMarkup(cell, hidden)) })));
  const catalogue = catalogueOf(blocks);
  return {
    ...catalogue,
    mediaType,
    title:
      blocks[0]?.kind === 'heading' && blocks.filter(({ kind }) => kind === 'heading').length === 1
        ? blocks[0].text
        : undefined,
    blocks,
    warnings: [...overflowWarnings(records, blocks), ...catalogue.warnings],
  };
}

function tryDialect(text: string, separator: string): Dialect {
  const options = { ...BASE, delimiter: separator, relax_quotes: true, skip_records_with_error: true, to: SAMPLE_ROWS };
  const sample = text.slice(0, 500_000);
  const rows = parse(unpadQuotes(sample, separator), options).filter((cells) => cells.some((cell) => cell.trim()));
  const split = rows.filter((cells) => cells.length > 1);
  const commonest = Math.max(
    0,
    ...[...Map.groupBy(split, (cells) => cells.length).values()].map(({ length }) => length),
  );
  return { separator, rows, regularity: commonest / (rows.length || 1), coverage: split.length / (rows.length || 1) };
}

function isProse({ rows, separator }: Dialect): boolean {
  const split = rows.filter((cells) => cells.length > 1);
  const isSpaced =
    separator !== '\t' && split.every((cells) => cells.slice(1).every((cell) => !cell || /^\s/.test(cell)));
  return isSpaced && split[0]?.some((cell) => cell.length > 40 || /[.!?]$|^$/.test(cell)) === true;
}

function isClearlyTable({ rows, regularity, separator }: Dialect): boolean {
  const header = rows.find((cells) => cells.length > 1) ?? [];
  const hasNames =
    header.filter(Boolean).length > 1 &&
    header.every((name) => name.length <= 40 && !/^\s|^[-*#>]+ |[.!?]$/.test(name));
  return separator !== '|' && rows.length >= 3 && regularity >= 0.9 && hasNames;
}

/** People who type a CSV put a space after the separator, also before a quoted cell. */
function unpadQuotes(text: string, separator: string): string {
  if (!text.includes(`${separator} "`) && !text.includes(`" ${separator}`) && !/" +$/m.test(text)) return text;
  const mark = `\\u{${separator.codePointAt(0)!.toString(16)}}`;
  return text.replace(new RegExp(`(?<=^|${mark}) *("[^"]*(?:""[^"]*)*") *(?=${mark}|$)`, 'gmu'), '$1');
}

function parseRows(text: string, separator: string): string[][] {
  // The standard first; then backslashes before quotes; then inch marks in cells that are not quoted.
  const styles: Options[] = [{}, { escape: '\\' }, { relax_quotes: true }];
  // Tab-separated exports often quote nothing.
  if (separator === '\t' || separator === '\0') styles.splice(2, 0, { quote: false });
  const unpadded = unpadQuotes(text, separator);
  let firstError: unknown;
  for (const style of styles) {
    try {
      return parse(unpadded, { ...BASE, delimiter: separator, ...style });
    } catch (error) {
      firstError ??= error;
    }
  }
  const row = firstError instanceof CsvError ? ` in row ${Number(firstError.records) + 1}` : '';
  throw new FootnoteError('corrupt', `A quotation mark${row} is never closed. Close it, or export the file again.`, {
    cause: firstError,
  });
}

/** `="007"` is how exports stop Excel from dropping leading zeros. */
function cleanCell(cell: string): string {
  return cell.trim().replace(/^="(.*)"$/, '$1');
}

/** Each row by the names of the first full one. The rows down to that one are empty. */
function asObjects(rows: string[][]): Record<string, string>[] {
  const counts = rows.slice(0, 10).map((cells) => cells.filter(Boolean).length);
  const start = counts.indexOf(Math.max(...counts));
  const names = rows[start] ?? [];
  return rows.map((cells, index) =>
    index > start && cells.join() !== names.join()
      ? Object.fromEntries(cells.slice(0, names.length).map((cell, column) => [names[column]!, cell]))
      : {},
  );
}

/** A cell beyond the header usually comes from a separator that was not quoted, which shifts the row. */
function overflowWarnings(records: string[][], blocks: ReadDocument['blocks']): string[] {
  const tables = blocks.filter((block) => block.kind === 'table');
  if (tables.length !== 1 || tables[0]!.header.at(-1)) return [];
  const header = records.find(
    (cells) => cells.length > 1 && cells.some((cell) => cell.trim() === tables[0]!.header.findLast(Boolean)),
  );
  const row = records.findIndex((cells) => header && cells.slice(header.length).some((cell) => cell.trim()));
  if (row < 0) return [];
  return [`Row ${row + 1} has more cells than the header. If a value holds the separator, put it in quotation marks.`];
}
