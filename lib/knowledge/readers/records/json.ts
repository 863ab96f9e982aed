import { blocksOfCell, labelled } from '../blocks.ts';
import type { Hidden } from '../hidden-content.ts';
import { withoutMarkup } from '../html/fragment.ts';
import { QUESTION_LEVEL } from '../plain-text.ts';
import type { Block, ReadDocument } from '../structure.ts';
import { findColumn, TITLE_NAMES } from '../tabular/column-names.ts';
import { questionColumns } from '../tabular/questions.ts';
import { checkCellCount, type Table } from '../tabular/table.ts';
import { isWithheldEntry, readArticles } from './articles.ts';
import { catalogueOf } from './catalogue.ts';
import { flatten, isObject, type Json, type JsonObject, parseValues, WrittenNumber } from './json-values.ts';

/** Each table's cells with their JSON types. */
type TypedCells = Map<Table, unknown[][]>;

const DEEPEST_HEADING = 6;

/** Undefined when the text only starts like JSON, as a Markdown link or a "[Draft]" note does. */
export function readJson(text: string, isNamedJson: boolean, hidden: Hidden): ReadDocument | undefined {
  let values: Json[];
  try {
    values = parseValues(text);
  } catch (error) {
    if (isNamedJson || /^\s*(?:\[\s*)?\{\s*"[^"\n]*"\s*:/.test(text)) throw error;
    return undefined;
  }
  const mediaType = values.length === 1 ? 'application/json' : 'application/jsonl';
  return { mediaType, ...readData(values.length === 1 ? values[0]! : values, hidden) };
}

/** Reads values, whether they came as JSON or as XML. */
export function readData(value: Json, hidden: Hidden): Omit<ReadDocument, 'mediaType'> {
  const articles = readArticles(value, hidden);
  if (articles) return articles;
  const typedCells: TypedCells = new Map();
  const blocks = blocksOf(visiblePart(value, hidden), 2, typedCells);
  return { blocks, ...catalogueOf(blocks, typedCells) };
}

function visiblePart(value: Json, hidden: Hidden): Json {
  if (typeof value === 'string') return withoutMarkup(value.trim(), hidden);
  if (Array.isArray(value)) return value.map((entry) => visiblePart(entry, hidden));
  if (!isObject(value)) return value;
  if (isWithheldEntry(value, hidden)) return null;
  return Object.fromEntries(Object.entries(value).map(([key, field]) => [key, visiblePart(field, hidden)]));
}

function blocksOf(value: Json, level: number, typedCells: TypedCells): Block[] {
  if (isObject(value)) return objectBlocks(value, level, typedCells);
  if (!Array.isArray(value)) return blocksOfCell(textOf(value));
  const entries = value.filter((entry) => entry !== null);
  if (entries.length === 0) return [];
  if (entries.every(isObject)) {
    // Categories that each hold a list of questions or products are sections, not rows.
    if (!entries.some(holdsOwnTable) || isProductList(entries)) return [tableOf(entries, typedCells)];
    return entries.flatMap((entry) => {
      const title = Object.values(entry).find((field) => typeof field === 'string' && field.length <= 100);
      const heading = title ? [headingAt(level, textOf(title))] : [];
      return [...heading, ...objectBlocks(entry, level + 1, typedCells)];
    });
  }
  if (entries.length > 1 && entries.every(Array.isArray) && entries.every(isSimple)) {
    const [header = [], ...rows] = entries.map((row) => row.map(textOf));
    return [{ kind: 'table', header, rows }];
  }
  return entries.flatMap((entry): Block[] =>
    isSimple(entry) ? [{ kind: 'item', text: textOf(entry) }] : blocksOf(entry, level, typedCells),
  );
}

/** Plain fields come first, or they would seem to belong under a nested field's heading. */
function objectBlocks(object: JsonObject, level: number, typedCells: TypedCells): Block[] {
  if (questionColumns(Object.keys(object))) return [tableOf([object], typedCells)];
  const { lines = [], sections = [] } = Object.groupBy(Object.entries(object), ([key, value]) =>
    isSimple(value) && !/[?？]$/.test(key) && textOf(value).length <= 300 ? 'lines' : 'sections',
  );
  return [
    ...lines.flatMap(([key, value]): Block[] =>
      textOf(value) ? [{ kind: 'paragraph', text: labelled(key, textOf(value)) }] : [],
    ),
    ...sections.flatMap(([key, value]): Block[] => {
      const content = blocksOf(value, level + 1, typedCells);
      const heading: Block =
        /[?？]$/.test(key) && isSimple(value)
          ? { kind: 'heading', level: QUESTION_LEVEL, text: key }
          : headingAt(level, key);
      return content.length > 0 ? [heading, ...content] : [];
    }),
  ];
}

const headingAt = (level: number, text: string): Block => ({
  kind: 'heading',
  level: Math.min(level, DEEPEST_HEADING),
  text,
});

function isSimple(value: Json): boolean {
  return Array.isArray(value) ? value.every((entry) => !isObject(entry) && !Array.isArray(entry)) : !isObject(value);
}

function holdsOwnTable(object: JsonObject): boolean {
  return Object.values(object).some((value) => {
    const keys = Array.isArray(value) && value[0] && isObject(value[0]) ? Object.keys(value[0]) : [];
    return questionColumns(keys) !== undefined || findColumn(keys, TITLE_NAMES) !== undefined;
  });
}

/** Products keep their variants and options in their own row. */
function isProductList(objects: JsonObject[]): boolean {
  const keys = Object.keys(objects[0]!);
  return findColumn(keys, TITLE_NAMES) !== undefined && keys.some((key) => /price|sku|variants/i.test(key));
}

function tableOf(objects: JsonObject[], typedCells: TypedCells): Table {
  const fields = objects.map((object) => new Map(flatten(object))).filter((row) => [...row.values()].some(textOf));
  const header = [...new Set(fields.flatMap((row) => [...row.keys()]))];
  checkCellCount(header.length * fields.length);
  const values = fields.map((row) => header.map((name) => row.get(name) ?? null));
  const table: Table = { kind: 'table', header, rows: values.map((row) => row.map(textOf)) };
  typedCells.set(table, JSON.parse(JSON.stringify(values)) as unknown[][]);
  return table;
}

function textOf(value: Json): string {
  if (value === null) return '';
  if (value instanceof WrittenNumber) return value.source;
  if (Array.isArray(value))
    return value
      .map(textOf)
      .filter(Boolean)
      .join(isSimple(value) ? ', ' : ';\n');
  if (!isObject(value)) return String(value);
  return flatten(value)
    .map(([key, field]) => labelled(key, textOf(field)))
    .join(', ');
}
