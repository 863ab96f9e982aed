import { IDIOM, inDigits, NUMBER } from './figure-idioms.ts';
import { STOP_WORDS } from './stop-words.ts';
import { claimedValues, DAY, MONTH, UNIT, WEEKDAYS } from './values.ts';

/** A price, period, date or count, with its place in the text. */
export interface Figure {
  written: string;
  start: number;
  end: number;
  /** Only figures of one kind can disagree: `period`, `date`, `time`, `number`, a currency or a measure. */
  kind: string;
  /** One amount, or the two ends of a range. A date is its month, day and any year. */
  amounts: number[];
  unit: string;
  /** The period of a rate, as in "$9 a month". */
  per?: string;
  bound?: 'least' | 'most';
  /** Whether it is counted back from an event. */
  inAdvance?: boolean;
}

/** Units that the answer check does not read, each with its kind and its size in that kind. */
const MEASURES: [pattern: string, kind: string, size: number][] = [
  ['g|grams?', 'kg', 0.001],
  ['pounds?', 'pound', 1],
  ['m²|sq(?:uare)? m(?:et(?:er|re)s?)?', 'm²', 1],
  ['° ?[cf]?|degrees?', 'degree', 1],
  ['mbps|megabits?', 'mbps', 1],
  ['gbps|gigabits?', 'mbps', 1000],
  ['centimet(?:er|re)s?', 'cm', 1],
  ['oz|ounces?', 'lb', 1 / 16],
  ['mm', 'cm', 0.1],
  ['m|met(?:er|re)s?', 'cm', 100],
  ['ft|feet|foot', 'inch', 12],
  ['ml', 'litre', 0.001],
  ['l|lit(?:er|re)s?', 'litre', 1],
  ['w|watts?', 'watt', 1],
  ['p|pence', '£', 0.01],
  ['megabytes?', 'gb', 0.001],
  ['gigabytes?', 'gb', 1],
  ['terabytes?', 'gb', 1000],
  ['nights?', 'period', 1],
];
const CONVERSIONS: Record<string, [kind: string, size: number]> = {
  second: ['period', 1 / 86_400],
  day: ['period', 1],
  workday: ['period', 1],
  month: ['period', 365 / 12],
  mb: ['gb', 0.001],
  tb: ['gb', 1000],
};
/** How far apart two amounts in different units may be, since a month is also "four weeks". */
const ROUNDING = 0.09;
const EXACT = 1e-9;

const ADJECTIVE =
  /(?:full|free|extra|more|further|additional|consecutive|clear|calendar|(?:business|working)(?! days?\b)) /;
const QUANTITY = String.raw`[$£€¥]? ?${NUMBER}(?:(?: ?[-–—] ?| to | or (?=\w+ (?:${UNIT}))|(?<=between \S+) and )[$£€¥]?${NUMBER})?`;
const FIGURE = new RegExp(
  String.raw`(?<![\w$£€¥#.]|(?<![ap]m|:\d\d)-)(?! )(?:${[
    String.raw`(?<ignored>[\w.+-]{1,64}@\S+|https?://\S+|\+?\(?\d{1,5}\)?(?:[ -]\(?\d{2,4}\)?){1,4}[ -]\d{3,4}\b|24/7)`,
    `(?<idiom>${IDIOM})`,
    String.raw`(?<slashed>\d\d?/\d\d?/\d{4})`,
    String.raw`\d{4}-\d\d-\d\d|${MONTH} ${DAY}(?:,? \d{4}\b)?|${DAY}(?: of)? ${MONTH}(?:,? \d{4}\b)?`,
    String.raw`\d{1,2}(?:[:.]\d\d)? ?[ap]\.?m\b|\d{1,2}:\d\d\b|noon\b|midnight\b`,
    String.raw`(?<quantity>${QUANTITY})(?:[ -]?(?:${ADJECTIVE.source})?(?:${UNIT}|(?<measure>${MEASURES.map(([pattern]) => pattern).join('|')})))?(?:st|nd|rd|th)?(?![a-z\d])`,
  ].join('|')})`,
  'gi',
);
const WEEKDAY = `(${WEEKDAYS.join('|')})days?`;
const INTERVALS: Record<string, number> = {
  hour: 1 / 24,
  da: 1,
  week: 7,
  month: 365 / 12,
  quarter: 365 / 4,
  year: 365,
  annual: 365,
};
const INTERVAL = `(${Object.keys(INTERVALS).join('|')})`;
const SCHEDULE = new RegExp(
  String.raw`\b(?:${WEEKDAY}(?:(?: to | ?[-–] ?)${WEEKDAY})?|(?:(?:once )?an?|every) ${INTERVAL}y?|${INTERVAL}i?ly(?=\.|$))\b`,
  'i',
);
const RATE =
  /(?:\b(?:a|an|per|each|every) |\/ ?)(minute|hour|day|night|week|mo|year|yr)|\b(hour|dai|night|week|mo(?=nthly)|year|annual)(?:nth)?ly\b|\b(annual)\b/i;
const RATE_NAMES: Record<string, string> = { dai: 'day', night: 'day', yr: 'year', annual: 'year' };
const AT_LEAST = /\b(?:at least|min(?:imum)?|smallest|no (?:less|fewer) than|as little as|or (?:more|over|older))\b/i;
const AT_MOST = /\b(?:up to|at most|max(?:imum)?|largest|no more than|as (?:many|much) as|exceed|limited|capped)\b/i;
const IN_ADVANCE = /^\S* (?:\w+ )?(?:before|beforehand|ahead|in advance|prior|notice|warning)\b/i;
/** After a capitalised word inside a sentence, a bare number is part of a name: "the Trail 500". */
const ENDS_IN_NAME = /(?:\S \p{Lu}[\p{L}\d]*|\p{Ll}\p{Lu}\p{L}*|\b(?:version|error|step|section|code|size|model)) $/u;

const WEIGHT = /weigh|heav|\bbag|luggage|\bload/i;

type Reading = Pick<Figure, 'kind' | 'amounts' | 'unit'>;

function readingOf(
  written: string,
  { quantity, measure, slashed }: Record<string, string | undefined>,
): Reading | undefined {
  if (slashed) {
    const [first, second, year] = slashed.split('/').map(Number) as [number, number, number];
    // Only a day past the twelfth tells which of the two comes first.
    if (Math.max(first, second) <= 12) return { kind: 'slashed', unit: 'date', amounts: [first, second, year] };
    return { kind: 'date', unit: 'date', amounts: [Math.min(first, second), Math.max(first, second), year] };
  }
  if (/^\d+(?:st|nd|rd|th)$/.test(written)) return { kind: 'ordinal', unit: 'ordinal', amounts: [parseInt(written)] };
  const plain = (measure ? quantity! : written).replace(/^one\b(?! hundred| thousand| million)/i, '1');
  const values = [...new Set(claimedValues(plain.replace(ADJECTIVE, '')))];
  const [unit, last] = values.at(-1)?.split(/:(.*)/) ?? [];
  if (!unit || !last) return undefined;
  if (unit === 'date') return { kind: unit, unit, amounts: last.split('/').map(Number) };
  if (unit === 'time') return { kind: unit, unit, amounts: [Number(last.replace(':', '.'))] };
  const measured = measure && MEASURES.find(([pattern]) => new RegExp(`^(?:${pattern})$`, 'i').test(measure));
  const [kind, size] = measured && unit === 'number' ? [measured[1], measured[2]] : (CONVERSIONS[unit] ?? [unit, 1]);
  const amounts = values.map((value) => Number(value.split(':')[1]) * size);
  return amounts.some(Number.isNaN) ? undefined : { kind, unit, amounts };
}

/** A bare number is a figure only when something says what it counts: "5 users", "Seats: 5", "the limit is 5". */
function isCount(written: string, before: string, after: string): boolean {
  if (ENDS_IN_NAME.test(before)) return false;
  const next = /^[ -](\p{L}+)/u.exec(after)?.[1];
  const countsNext = next !== undefined && !STOP_WORDS.has(next);
  if (/^one$/i.test(written)) return countsNext && after.startsWith(' ');
  return countsNext || /(?::|\b(?:is|of|to|in|be|than|least|under|over|aged?|turn(?:ed|s)?)) $/.test(before);
}

function roleOf(before: string, after: string): Pick<Figure, 'per' | 'bound' | 'inAdvance'> {
  const opening = before.split(/[,;] | and | or /).at(-1)!;
  const rate = (RATE.exec(after) ?? RATE.exec(opening))?.slice(1).find(Boolean)?.toLowerCase();
  const around = `${opening}0${after}`;
  const bound = AT_MOST.test(around) ? 'most' : AT_LEAST.test(around) ? 'least' : undefined;
  return { per: rate && (RATE_NAMES[rate] ?? rate), bound, inAdvance: IN_ADVANCE.test(after) };
}

/** A weekday or a word such as "monthly". Beside another figure it only says when that one applies. */
function scheduleOf(text: string): Figure[] {
  const match = SCHEDULE.exec(text);
  if (!match) return [];
  const [written, first, last, every, adverb] = [match[0], ...match.slice(1).map((group) => group?.toLowerCase())];
  const place = { written, start: match.index, end: match.index + written.length };
  if (!first) return [{ ...place, kind: 'period', unit: 'interval', amounts: [INTERVALS[(every ?? adverb)!]!] }];
  const amounts = (last ? [first, last] : [first]).map((day) => WEEKDAYS.indexOf(day) + 1);
  return [{ ...place, kind: last ? 'weekdays' : 'weekday', unit: 'weekday', amounts }];
}

export function figuresOf(text: string): Figure[] {
  const figures: Figure[] = [];
  for (const { 0: match, index: start, groups = {} } of text.matchAll(FIGURE)) {
    const written = match.replace(/\.$/, '');
    // "5G" is a network, "3D" a format and "084" a prefix.
    if (groups.ignored || /^(?:\d[GD]|0\d+)$/.test(written)) continue;
    const reading = readingOf(groups.idiom ? inDigits(text, start) : written, groups);
    if (!reading) continue;
    const end = start + written.length;
    const before = text.slice(figures.at(-1)?.end ?? 0, start);
    const after = text.slice(end).split(/[,;.$£€\d]| (?:and|but|or(?! more)) /, 1)[0]!;
    if (reading.kind === 'number' && !groups.idiom && !isCount(written, before, after)) continue;
    const kind = reading.kind === 'pound' ? (WEIGHT.test(text) ? 'lb' : '£') : reading.kind;
    figures.push({ written, start, end, ...reading, kind, ...roleOf(before, after) });
  }
  return figures.length > 0 ? figures : scheduleOf(text);
}

/** Whether the two could be values of one thing. A price by the month says nothing of one by the year. */
export function areComparable(a: Figure, b: Figure): boolean {
  return a.kind === b.kind && (!a.per || !b.per || a.per === b.per);
}

/** Whether both can be true of one thing: "two weeks" and "14 days", or "3-5 days" and "within 5 days". */
export function agree(a: Figure, b: Figure): boolean {
  if (a.kind !== b.kind) return false;
  if (a.kind === 'date') return a.amounts.every((part, index) => part === (b.amounts[index] ?? part));
  if (a.unit === b.unit) return fit(a.amounts, b.amounts, EXACT, a.kind);
  if (a.unit !== 'workday' && b.unit !== 'workday') return fit(a.amounts, b.amounts, ROUNDING, a.kind);
  // Five business days are loosely "5 days", and also "a week".
  return fit(a.amounts, b.amounts, EXACT, a.kind) || fit(calendarDays(a), calendarDays(b), EXACT, a.kind);
}

const calendarDays = ({ amounts, unit }: Figure): number[] =>
  amounts.map((days) => (unit === 'workday' ? (days * 7) / 5 : days));

function fit(a: number[], b: number[], slack: number, kind: string): boolean {
  const equal = (x: number, y: number): boolean => Math.abs(x - y) <= slack * Math.max(x, y);
  if (a.length === b.length) return a.every((amount, index) => equal(amount, b[index]!));
  const [[single], [low, high]] = (a.length < b.length ? [a, b] : [b, a]) as [[number], [number, number]];
  // A wait given as one figure is a promise, which the low end of a range does not keep.
  return equal(single, high) || (single > low && single < high) || (kind !== 'period' && equal(single, low));
}
