import { FootnoteError } from './errors.ts';

const MAX_JSON_DEPTH = 32;

/** Drops what Postgres refuses in text and JSON: NUL and halves of surrogate pairs. */
export function storable(text: string): string {
  return text.replaceAll('\0', '').toWellFormed();
}

/** The first `length` characters, without cutting one in half. */
export function truncate(text: string, length: number): string {
  return text.length <= length ? text : text.slice(0, length).replace(/[\uD800-\uDBFF]$/, '');
}

/** For a title: it ends on a whole word where one ends nearby, and shows that it was cut. */
export const shortened = (text: string, length: number): string =>
  text.length <= length ? text : `${truncate(text, length - 1).replace(/\s\S{0,20}$/, '')}…`;

/** A JSON value with every key and text storable. `what` names it when it nests too deep. */
export function storableJson(value: unknown, what: string, depth = 0): unknown {
  if (depth > MAX_JSON_DEPTH)
    throw new FootnoteError('invalid_request', `${what} nests over ${MAX_JSON_DEPTH} levels deep.`);
  if (typeof value === 'string') return storable(value);
  if (Array.isArray(value)) return value.map((item) => storableJson(item, what, depth + 1));
  if (value === null || typeof value !== 'object') return value;
  return Object.fromEntries(
    Object.entries(value).map(([key, item]) => [storable(key), storableJson(item, what, depth + 1)]),
  );
}

/** "terms.pdf" and 2 give "terms (2).pdf". */
export const numberedName = (name: string, count: number): string => name.replace(/(\.\w+)?$/, ` (${count})$1`);
