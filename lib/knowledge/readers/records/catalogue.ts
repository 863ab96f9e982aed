import { blocksOfCell, cellOfBlocks, labelled } from '../blocks.ts';
import type { Block, CatalogueRecord, ReadDocument } from '../structure.ts';
import {
  CODE_NAME,
  DESCRIPTION_NAMES,
  findColumn,
  KEY_NAMES,
  PRICE_NAME,
  TITLE_NAMES,
  wordsOfName,
} from '../tabular/column-names.ts';
import { questionColumns } from '../tabular/questions.ts';
import type { Table } from '../tabular/table.ts';
import { type TypedColumn, typeColumn } from './column-types.ts';

/** More text than a title or a few totals beside the list makes the file a document, whose text records would lose. */
const MAX_OTHER_TEXT = 500;

/** The records of a file that is one list of products or the like. `jsonValues` are the cells with their own types. */
export function catalogueOf(
  blocks: Block[],
  jsonValues?: Map<Table, unknown[][]>,
): Pick<ReadDocument, 'records' | 'warnings'> {
  const [table] = blocks.filter((block) => block.kind === 'table').sort((a, b) => b.rows.length - a.rows.length);
  if (!table || questionColumns(table.header)) return { warnings: [] };
  const { header } = table;
  const title = findColumn(header, TITLE_NAMES);
  const key = findColumn(header, KEY_NAMES);
  const description = findColumn(header, DESCRIPTION_NAMES);
  if (title === undefined || (key ?? description ?? findColumn(header, [PRICE_NAME])) === undefined) {
    return { warnings: [] };
  }
  const isRecord = table.rows.map((row) => !isTotal(row, description));
  const rows = table.rows.filter((_, index) => isRecord[index]);
  const typedRows = jsonValues?.get(table)?.filter((_, index) => isRecord[index]);
  const titlesDiffer = new Set(rows.map((row) => row[title]).filter(Boolean)).size > rows.length / 2;
  if (!titlesDiffer || cellOfBlocks(blocks.filter((block) => block !== table)).length > MAX_OTHER_TEXT) {
    return { warnings: [] };
  }

  const names = distinct(header.map((name, column) => name || `Column ${column + 1}`));
  const columns = names.map((name, column): TypedColumn => {
    const cells = rows.map((row) => row[column] ?? '');
    if (column === title || column === key || CODE_NAME.test(wordsOfName(name))) {
      return { values: cells.map((cell) => cell || undefined) };
    }
    const own = typedRows?.map((row) => row[column] ?? undefined);
    const isList = own?.some(Array.isArray);
    return own && (isList || own.every((value) => typeof value !== 'string'))
      ? { values: own }
      : typeColumn(name, cells);
  });
  const idOf = (row: string[]): string => (key === undefined ? '' : (row[key] ?? ''));
  const titles = rows.map((row) => (row[title] || idOf(row) || row.find(Boolean) || '').replace(/\s+/g, ' '));
  const keys = distinct(rows.map((row, index) => idOf(row) || titles[index]!));
  const records = rows.map((row, index): CatalogueRecord => {
    const details = row.flatMap((cell, column): Block[] =>
      cell && column !== title && column !== description
        ? [{ kind: 'paragraph', text: labelled(header[column] ?? '', cell) }]
        : [],
    );
    const values = names.map((name, column) => [name, columns[column]!.values[index]] as const);
    return {
      key: keys[index]!,
      title: titles[index]!,
      metadata: Object.fromEntries(values.filter(([, value]) => value !== undefined)),
      blocks: [
        { kind: 'heading', level: 1, text: titles[index]! },
        ...blocksOfCell(description === undefined ? '' : (row[description] ?? '')),
        ...details,
      ],
    };
  });
  return { records, warnings: columns.flatMap(({ warning }) => warning ?? []) };
}

function isTotal(row: string[], description: number | undefined): boolean {
  const hasDescription = description !== undefined && Boolean(row[description]);
  return !hasDescription && /^(?:(?:grand |sub)?totals?|sum|summe|gesamt):?$/i.test(row.find(Boolean) ?? '');
}

/** Numbers the repeats: "Mug", "Mug (2)". */
export function distinct(names: string[]): string[] {
  const taken = new Set(names);
  const counts = new Map<string, number>();
  return names.map((name) => {
    let count = (counts.get(name) ?? 0) + 1;
    while (count > 1 && taken.has(`${name} (${count})`)) count++;
    counts.set(name, count);
    return count === 1 ? name : `${name} (${count})`;
  });
}
