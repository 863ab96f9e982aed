import { languageTag } from '../../../language/index.ts';
import { blocksOfCell, labelled } from '../blocks.ts';
import type { Hidden } from '../hidden-content.ts';
import { fragmentBlocks, hasMarkup, withoutMarkup } from '../html/fragment.ts';
import { readMarkdown } from '../markdown/read-markdown.ts';
import type { Block, CatalogueRecord, ReadDocument } from '../structure.ts';
import { CODE_NAME, findColumn, KEY_NAMES, wordsOfName } from '../tabular/column-names.ts';
import { questionColumns, withQuestionEntries } from '../tabular/questions.ts';
import { isUnpublished } from '../unpublished.ts';
import {
  ADDRESS,
  type Article,
  asArticle,
  BODY,
  keyOf,
  LANGUAGE,
  mayHoldArticles,
  nameOf,
  TITLE,
  translationsOf,
  valueOf,
} from './article-fields.ts';
import { distinct } from './catalogue.ts';
import { typeColumn } from './column-types.ts';
import { flatten, isObject, type Json, type JsonObject, scalarText } from './json-values.ts';

const TOPIC = /^(?:category|categories|section|collection|folder|tags?|label names|labels|keywords)(?: name)?$/;
/** With more text than this beside its articles, a file that is no export is a document. */
const MAX_OTHER_TEXT = 500;

/** The articles of a help centre's export, a blog or a feed, each as a record. Undefined for other data. */
export function readArticles(root: Json, hidden: Hidden): Omit<ReadDocument, 'mediaType'> | undefined {
  if (!mayHoldArticles(root)) return undefined;
  const articles: Article[] = [];
  /** Such as `folder 7`, for folders that are listed beside their articles and not around them. */
  const closed = new Set<string>();
  let otherText = 0;
  const walk = (value: Json, name: string, isWithheld: boolean): void => {
    if (Array.isArray(value)) return value.forEach((entry) => walk(entry, name, isWithheld));
    if (!isObject(value)) return void (otherText += scalarText(value).length);
    const isGroup = /^(?:folder|section|categor|collection)/i.test(name) && !nameOf(new Map(flatten(value)), BODY);
    const article = isGroup ? undefined : asArticle(value);
    if (article) {
      for (const one of [article, ...translationsOf(value, article)])
        articles.push({ ...one, isWithheld: one.isWithheld || isWithheld });
      return;
    }
    const isClosed = isUnpublished(value);
    if (isClosed) closed.add(`${name.slice(0, 6)} ${scalarText(value.id)}`);
    for (const [key, field] of Object.entries(value)) walk(field, key, isWithheld || isClosed);
  };
  walk(root, '', false);
  const isExport = articles.some(({ isExported }) => isExported);
  // A table of which only some rows look like articles would lose the rest.
  const articleText = articles.reduce((sum, { fields, bodyName }) => sum + scalarText(fields.get(bodyName)).length, 0);
  const isMostlyOther = otherText > (isExport ? 20 * articleText + 10_000 : MAX_OTHER_TEXT);
  if (articles.length === 0 || (isMostlyOther && !articles.some(({ isWithheld }) => isWithheld))) return undefined;

  const isInClosed = ({ fields }: Article): boolean =>
    [...fields].some(
      ([name, id]) =>
        /^(?:folder|section|category|collection) id$/.test(wordsOfName(name)) &&
        closed.has(`${name.slice(0, 6)} ${scalarText(id)}`),
    ) || isUnpublished({ visibility: valueOf(fields, [/^folder visibility$/]) });
  // Numbered before any is left out, so that a key does not change with staff's choice.
  const keys = distinct(articles.map(keyOf));
  const warnings = new Set<string>();
  const records = articles.flatMap((article, index) =>
    (article.isWithheld || isInClosed(article)) && !hidden.admits('drafts', article.title)
      ? []
      : recordOf(article, keys[index]!, hidden, warnings),
  );
  typeMetadata(records);
  return { blocks: records.flatMap(({ blocks }) => blocks), records, warnings: [...warnings] };
}

function recordOf(
  { fields, title, bodyName, isExported }: Article,
  key: string,
  hidden: Hidden,
  warnings: Set<string>,
): CatalogueRecord {
  const address = URL.parse(valueOf(fields, ADDRESS));
  // Zendesk's `url` is that of its API.
  const url =
    address && /^https?:$/.test(address.protocol) && !address.pathname.endsWith('.json') ? address.href : undefined;
  const body = scalarText(fields.get(bodyName));
  const content = /<(?:p|div|br)\b/i.test(body)
    ? fragmentBlocks(body, { hidden, warnings, baseUrl: url, place: title })
    : readMarkdown(body, hidden).blocks;
  // Other forms of the body would bring back what is hidden in it.
  const others = [...fields].filter(
    ([name, value]) =>
      name !== bodyName &&
      scalarText(value) &&
      findColumn([name], BODY) === undefined &&
      !/^(?:translated_content|translations|_links|excerpt|description_text)/.test(name) &&
      !/password/i.test(name) &&
      !hasMarkup(scalarText(value)),
  );
  const details = others.flatMap(([name, value]): Block[] => {
    const isSaid = isExported
      ? TOPIC.test(wordsOfName(name)) && /\p{L}/u.test(scalarText(value))
      : findColumn([name], [...TITLE, ...ADDRESS, ...KEY_NAMES]) === undefined;
    return isSaid ? blocksOfCell(labelled(name, scalarText(value))) : [];
  });
  const repeatsTitle = content[0]?.kind === 'heading' && content[0].text === title && !content[0].depth;
  return {
    key,
    title,
    url,
    language: languageTag(valueOf(fields, LANGUAGE)),
    metadata: Object.fromEntries(others),
    blocks: [
      { kind: 'heading', level: 1, text: title },
      ...details,
      ...(withQuestionEntries(content.slice(repeatsTitle ? 1 : 0)) as Block[]),
    ],
  };
}

/** As in a catalogue: ids are text, and a column that came as text gets one type. */
function typeMetadata(records: CatalogueRecord[]): void {
  const fields = records.flatMap(({ metadata }) => Object.keys(metadata).map((name) => ({ name, metadata })));
  for (const [name, holders] of Map.groupBy(fields, (field) => field.name)) {
    const given = holders.map(({ metadata }) => metadata[name] as Json);
    const isText = given.every((value) => typeof value === 'string') || CODE_NAME.test(wordsOfName(name));
    const values = isText
      ? typeColumn(name, given.map(scalarText)).values
      : (JSON.parse(JSON.stringify(given)) as unknown[]);
    for (const [index, { metadata }] of holders.entries()) {
      if (values[index] === undefined) delete metadata[name];
      else metadata[name] = values[index];
    }
  }
}

/** Whether a table with these columns holds texts that may be drafts. In another, "Draft" is only a value. */
export const holdsTexts = (names: string[]): boolean =>
  (questionColumns(names) ?? findColumn(names, BODY)) !== undefined;

/** For what is not made into records, such as a list of questions and answers. */
export function isWithheldEntry(object: JsonObject, hidden: Hidden): boolean {
  const names = Object.keys(object);
  if (!holdsTexts(names) || !isUnpublished(object)) return false;
  const column = questionColumns(names)?.question ?? findColumn(names, [...TITLE, ...BODY])!;
  return !hidden.admits('drafts', withoutMarkup(scalarText(object[names[column]!])));
}
