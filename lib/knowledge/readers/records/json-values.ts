import { FootnoteError, MAX_JSON_DEPTH, messageOf } from '../../../common/index.ts';
import { withoutDebris } from '../debris.ts';

/** A number that must be shown as written: 12.50, or an id too long for a double. */
export class WrittenNumber {
  readonly source: string;
  constructor(source: string) {
    this.source = source;
  }
  toJSON(): number {
    return Number(this.source);
  }
}

export type Json = string | number | boolean | null | WrittenNumber | Json[] | JsonObject;
export interface JsonObject {
  [key: string]: Json;
}

export function isObject(value: Json): value is JsonObject {
  return typeof value === 'object' && value !== null && !Array.isArray(value) && !(value instanceof WrittenNumber);
}

const STRING = /"[^"\\\n]*(?:\\.[^"\\\n]*)*"/.source;

/** The values in a text: one for JSON, one a line for JSON Lines. Comments and trailing commas are let through. */
export function parseValues(text: string): Json[] {
  // Blanked rather than cut, so that errors name the right line.
  const blank = (match: string): string => (match.startsWith('"') ? match : match.replace(/[^\n]/g, ' '));
  // Python writes NaN for a missing number.
  const plain = text
    .replace(new RegExp(`${STRING}|\\bNaN\\b`, 'g'), (match) => (match === 'NaN' ? 'null' : match))
    .replace(new RegExp(`${STRING}|//.*|/\\*[^]*?(?:\\*/|$)`, 'g'), blank)
    .replace(new RegExp(`${STRING}|,(?=\\s*[\\]}])`, 'g'), blank);
  const values: Json[] = [];
  let [depth, start] = [0, 0];
  for (const { 0: token, index } of plain.matchAll(new RegExp(`${STRING}|[[\\]{}]`, 'g'))) {
    if (token.startsWith('"')) continue;
    depth += token === '[' || token === '{' ? 1 : -1;
    if (depth > MAX_JSON_DEPTH) {
      throw new FootnoteError('too_large', `This JSON is nested over ${MAX_JSON_DEPTH} levels deep. Flatten it.`);
    }
    if (depth > 0) continue;
    values.push(parseValue(plain, start, index + 1));
    start = index + 1;
  }
  if (plain.slice(start).trim()) values.push(parseValue(plain, start, plain.length));
  return values;
}

function parseValue(text: string, start: number, end: number): Json {
  const source = text.slice(start, end).trimStart();
  try {
    return JSON.parse(source, keepWrittenNumbers) as Json;
  } catch (cause) {
    const position = Number(/at position (\d+)/.exec(messageOf(cause))?.[1] ?? 0);
    const line = text.slice(0, end - source.length + position).split('\n').length;
    const fault = messageOf(cause).replace(/ (?:in JSON )?at position[^]*/, '');
    throw new FootnoteError(
      'corrupt',
      `This is not valid JSON from line ${line} (${fault}). Mend it or export it again.`,
      { cause },
    );
  }
}

function keepWrittenNumbers(_key: string, value: unknown, context?: { source?: string }): unknown {
  if (typeof value === 'string') return withoutDebris(value);
  const source = context?.source;
  return typeof value === 'number' && source && source !== String(value) && !/e/i.test(source)
    ? new WrittenNumber(source)
    : value;
}

/** An object's fields, with nested ones named such as `fee.net`. */
export function flatten(object: JsonObject, prefix = ''): [string, Json][] {
  return Object.entries(object).flatMap(([key, value]): [string, Json][] => {
    if (value === null) return [];
    return isObject(value) ? flatten(value, `${prefix}${key}.`) : [[withoutDebris(prefix + key), value]];
  });
}

/** A plain value, or a list of them, as text. Anything else gives none. */
export function scalarText(value: Json | undefined): string {
  if (value === undefined || value === null || isObject(value)) return '';
  if (Array.isArray(value)) return value.map(scalarText).filter(Boolean).join(', ');
  return value instanceof WrittenNumber ? value.source : String(value).trim();
}
