import { languageTag } from '../../../language/index.ts';
import { hasMarkup, plainTitle } from '../html/fragment.ts';
import { findColumn, KEY_NAMES, PRICE_NAME, wordsOfName } from '../tabular/column-names.ts';
import { questionColumns } from '../tabular/questions.ts';
import { isUnpublished } from '../unpublished.ts';
import { flatten, isObject, type Json, type JsonObject, scalarText } from './json-values.ts';

/** Each list starts with the surest names. A nested field's name includes its parent's: `title.rendered`. */
export const TITLE = [
  /^(?:(?:article|post|page) )?title(?: rendered| text)?$/,
  /^(?:(?:article )?name|subject|headline)$/,
];
export const BODY = [
  /^(?:(?:article|post|html) )?(?:body|content)(?: (?:html|rendered|encoded|storage value|view value))?$|^(?:encoded|html)$/,
  /^(?:(?:article|body|content|plain) )?(?:text|markdown)$/,
];
/** These are also a product's or a place's, so they need a sign of an export beside them. */
const WEAK_BODY = [/^(?:description|answer|details)$/, /^summary$/];
export const ADDRESS = [/^(?:html|public|web|article) url$|^permalink$/, /^(?:url|link(?: href)?)$/];
export const LANGUAGE = [/^(?:locale|language|lang)(?: code)?$/, /^default locale$/];
const EXPORT_SIGN =
  /^(?:(?:is )?draft|html url|public url|(?:folder|section|collection|author|workspace) id|description text|pub date|guid|post (?:type|status)|published|default locale|user segment id)$/;
const STATE = /^(?:status|state|locale)$/;

export interface Article {
  fields: Map<string, Json>;
  title: string;
  bodyName: string;
  isExported: boolean;
  isWithheld: boolean;
  /** Set for a translation, which has no id of its own. */
  key?: string;
}

export function nameOf(fields: Map<string, Json>, patterns: RegExp[]): string | undefined {
  const names = [...fields.keys()].filter((name) => scalarText(fields.get(name)));
  return names[findColumn(names, patterns) ?? -1];
}

export const valueOf = (fields: Map<string, Json>, patterns: RegExp[]): string =>
  scalarText(fields.get(nameOf(fields, patterns) ?? ''));

export function asArticle(object: JsonObject): Article | undefined {
  const fields = new Map(flatten(object));
  const names = [...Object.keys(object), ...fields.keys()].map(wordsOfName);
  if (
    names.some((name) => PRICE_NAME.test(name) || /\b(?:sku|variants|vendor)\b/.test(name)) ||
    questionColumns(Object.keys(object))
  )
    return undefined;
  const hasSign = names.some((name) => EXPORT_SIGN.test(name));
  const hasState = names.some((name) => STATE.test(name));
  const holdsList = [...fields].some(
    ([name, value]) =>
      Array.isArray(value) && value.some(isObject) && /articles|folders|sections|items?|entry/i.test(name),
  );
  const weak = nameOf(fields, WEAK_BODY);
  const isWeakBody =
    !holdsList &&
    weak &&
    (hasSign || (hasMarkup(scalarText(fields.get(weak))) && (hasState || nameOf(fields, ADDRESS))));
  const bodyName = nameOf(fields, BODY) ?? (isWeakBody ? weak : undefined);
  const title = plainTitle(valueOf(fields, TITLE));
  if (!title || !bodyName) return undefined;
  const isExported = hasSign || hasState || isUnpublished(object);
  if (!isExported && !hasMarkup(scalarText(fields.get(bodyName))) && !nameOf(fields, ADDRESS)) return undefined;
  // WordPress marks a post with a password inside its content.
  const hasPassword = fields.get('content.protected') === true;
  // Freshdesk numbers a draft 1, where other programs mean by it that an article is live.
  const isFreshdeskDraft = valueOf(fields, [/^status$/]) === '1' && (bodyName === weak || names.includes('folder id'));
  const isWithheld = isUnpublished(object) || hasPassword || isFreshdeskDraft;
  return { fields, title, bodyName, isExported, isWithheld };
}

/** Intercom keeps an article's other languages inside it, and Zendesk does on request. */
export function translationsOf(object: JsonObject, article: Article): Article[] {
  const given = object.translated_content ?? object.translations ?? null;
  const entries = Array.isArray(given) || isObject(given) ? Object.entries(given) : [];
  const own = languageTag(valueOf(article.fields, LANGUAGE));
  return entries.flatMap(([name, value]) => {
    const translation = isObject(value) && asArticle({ locale: name, ...value });
    const language = translation && languageTag(valueOf(translation.fields, LANGUAGE));
    if (!translation || !language || language === own) return [];
    const isRestricted = isUnpublished({ ...object, state: null, draft: null });
    return { ...translation, key: `${keyOf(article)} ${language}`, isWithheld: translation.isWithheld || isRestricted };
  });
}

export const keyOf = ({ key, fields, title }: Article): string =>
  key ?? (valueOf(fields, [...KEY_NAMES, /^post id$/]) || title);

/** Judged once by the names in the whole file, so that a long table of something else is not asked row by row. */
export function mayHoldArticles(root: Json): boolean {
  const keys = new Set<string>();
  const collect = (value: Json): void => {
    if (isObject(value)) for (const key of Object.keys(value)) keys.add(key);
    if (isObject(value) || Array.isArray(value)) Object.values(value).forEach(collect);
  };
  collect(root);
  const names = [...keys];
  const has = (patterns: RegExp[]): boolean => findColumn(names, patterns) !== undefined;
  return has(TITLE) && (has(BODY) || (has(WEAK_BODY) && has([EXPORT_SIGN, STATE, ...ADDRESS])));
}
