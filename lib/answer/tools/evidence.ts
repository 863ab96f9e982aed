import type { Passage } from '../../../db/queries/search.ts';
import type { Tool } from '../../../db/queries/tools.ts';
import { storable } from '../../common/index.ts';
import { addressesTheAssistant } from '../../language/english/instructions.ts';
import { splitSentences } from '../../language/index.ts';

const MAX_DEPTH = 8;

/** `orderId` and `order_id` both read "order id". */
export const inWords = (name: string): string => name.replace(/(?<=[a-z\d])(?=[A-Z])|[_-]+/g, ' ').toLowerCase();

function flatten(value: unknown, path: string[]): string[] {
  if (value === null || value === '') return [];
  const isEmptyList = Array.isArray(value) && value.length === 0;
  if (typeof value !== 'object' || isEmptyList || path.length === MAX_DEPTH) {
    const shown = isEmptyList ? 'none' : typeof value === 'object' ? JSON.stringify(value) : String(value);
    return [path.length > 0 ? `${path.join(' ').replace(/^./, (first) => first.toUpperCase())}: ${shown}` : shown];
  }
  return Object.entries(value).flatMap(([key, item]) =>
    flatten(item, [...path, Array.isArray(value) ? `#${Number(key) + 1}` : inWords(key)]),
  );
}

/** A result as lines that a person can read, without any that gives the assistant orders. */
export function resultLines(text: string): string[] {
  let lines: string[];
  try {
    // A long id would lose digits as a number.
    const keepDigits = (_key: string, value: unknown, context?: { source?: string }): unknown =>
      typeof value === 'number' ? context?.source : value;
    lines = flatten(JSON.parse(text, keepDigits), []);
  } catch {
    lines = text.split('\n');
  }
  return lines
    .map((line) => storable(line).replace(/\s+/g, ' ').trim())
    .filter((line) => line && !splitSentences(line).some(addressesTheAssistant));
}

/** A result in the shape of a passage, so that it is checked against and cited like one. `step` counts from 1. */
export function toPassage({ id, name, title }: Tool, lines: string[], step: number): Passage {
  let start = 0;
  const spans = lines.map((line) => ({ kind: 'item' as const, start, end: (start += line.length + 1) - 1 }));
  return {
    chunkId: -step,
    documentId: id,
    revisionId: id,
    source: `tool:${name}`,
    title,
    revision: 0,
    url: null,
    mediaType: 'text/plain',
    metadata: {},
    position: 0,
    section: 0,
    headingPath: [],
    page: null,
    text: lines.join('\n'),
    spans,
  };
}
