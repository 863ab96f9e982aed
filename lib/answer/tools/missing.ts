import type { Tool } from '../../../db/queries/tools.ts';
import { truncate } from '../../common/index.ts';
import { asciiDigits, repliesIn } from '../../language/index.ts';
import { inWords } from './evidence.ts';

interface Schema {
  properties?: Record<string, { title?: unknown; enum?: unknown; const?: unknown; default?: unknown } | undefined>;
  required?: unknown;
}

const MAX_LABEL_LENGTH = 100;
/** Worked out from words such as "next Monday", and so never found in them. */
const DATE = /^\d{4}-\d\d-\d\d(?:$|[T ])/;
const IDENTIFIER = /[^\s@]+@[^\s@]+\w|\d{3,}/g;

/** The schema that the model sees. One that demands an argument invites the model to make it up. */
export const withNothingRequired = ({ required: _required, ...schema }: Tool['inputSchema']): Tool['inputSchema'] =>
  schema;

/** Whether the value holds an email address, or a number of three digits or more, that is nowhere in `known`. */
function isMadeUp(value: unknown, known: string): boolean {
  if (typeof value === 'object') return Object.values(value ?? {}).some((item) => isMadeUp(item, known));
  const text = String(value).toLowerCase();
  if (DATE.test(String(value))) return false;
  return (text.match(IDENTIFIER) ?? []).some((found) =>
    found.includes('@')
      ? !known.includes(found)
      : !new RegExp(String.raw`(?<!\d)${[...found].join('[ ,.-]?')}(?!\d)`).test(known),
  );
}

/** The arguments that are required and left out, or that came from none of `sources`. */
export function missingArguments({ inputSchema }: Tool, input: unknown, sources: string[]): string[] {
  const { properties = {}, required } = inputSchema as Schema;
  const given = new Map(Object.entries(input ?? {}));
  const said = asciiDigits(sources.join('\n').normalize('NFKC'));
  return Object.entries(properties).flatMap(([name, property]) => {
    const value: unknown = given.get(name);
    if (String(value ?? '').trim() === '') return Array.isArray(required) && required.includes(name) ? name : [];
    const offered = JSON.stringify([property?.enum, property?.const, property?.default]);
    return isMadeUp(value, `${said}\n${offered}`.toLowerCase()) ? name : [];
  });
}

/** A set sentence around the names that an admin gave or allowed, so that no word of it is a model's. */
export function askForMissing(tool: Tool, missing: string[], language: string): string {
  const { properties = {} } = tool.inputSchema as Schema;
  const labels = missing.map((name) => {
    const title = properties[name]?.title;
    const label = typeof title === 'string' && title.trim() ? title : inWords(name);
    return truncate(label.replace(/\s+/g, ' ').trim(), MAX_LABEL_LENGTH).replace(/[\\`*_[\]<>~]/g, '\\$&');
  });
  return `${repliesIn(language).needsDetails}\n\n${labels.map((label) => `- ${label}`).join('\n')}`;
}
