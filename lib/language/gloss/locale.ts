import { unaccented, UNSPACED } from '../patterns.ts';
import type { UnitName } from '../types.ts';

/* What `Intl` knows of how a language writes figures, turned round so that they can be read. Names are in lower case. */

export interface Locale {
  decimal: string;
  /** Wherever the decimal mark is a comma, some writers put a space between thousands. */
  groupsWithSpace: boolean;
  isDayFirst: boolean;
  units: Map<string, UnitName>;
  /** Names that hold their own number, as the Arabic for "two days" does. */
  counted: Map<string, string>;
  scales: Map<string, number>;
  months: Map<string, number>;
  /** What follows the numbers of a date that is written as 2026年3月3日 is. */
  dateMarks?: [year: string, month: string, day: string];
  weekdays: Map<string, string>;
  /** The hours that "in the evening" and the like cover. */
  dayPeriods: Map<string, number[]>;
  regions: Map<string, string>;
  and: string;
  or: string;
}

const TIME_UNITS = ['second', 'minute', 'hour', 'day', 'week', 'month', 'year'] as const;
const UNITS: [unit: string, name: UnitName][] = [
  ...TIME_UNITS.map((unit): [string, UnitName] => [unit, `${unit}s`]),
  ['percent', 'percent'],
  ['kilogram', 'kg'],
  ['kilometer', 'km'],
  ['mile', 'miles'],
  ['centimeter', 'cm'],
  ['inch', 'inches'],
  ['megabyte', 'mb'],
  ['gigabyte', 'gb'],
  ['terabyte', 'tb'],
];
const CURRENCIES: Record<string, UnitName> = { USD: '$', CAD: '$', EUR: '€', GBP: '£', JPY: '¥', CNY: '¥' };
/** Between them, these take every plural form of every language. */
const COUNTS = [1, 2, 3, 5, 11, 100, 1.5];
const HAS_UNSPACED = new RegExp(`[${UNSPACED}]`, 'u');

type Part = { type: string; value: string };
export const keyOf = (name: string): string => unaccented(name).toLowerCase().trim();
const partOf = (parts: Part[], wanted: string): string => keyOf(parts.find(({ type }) => type === wanted)?.value ?? '');
const upTo = (length: number): number[] => [...Array(length).keys()];

function unitNames(locale: string): Pick<Locale, 'units' | 'counted'> {
  const [units, counted] = [new Map<string, UnitName>(), new Map<string, string>()];
  for (const [unit, name] of UNITS)
    for (const unitDisplay of ['long', 'short'] as const) {
      const format = new Intl.NumberFormat(locale, { style: 'unit', unit, unitDisplay });
      for (const count of COUNTS) {
        const parts = format.formatToParts(count);
        const written = partOf(parts, 'unit').replace(/\.$/, '');
        if (!partOf(parts, 'integer') && (count > 1 || written.includes(' '))) counted.set(written, `${count} ${name}`);
        // A single letter is as often a word, such as the Spanish "a".
        else if (unitDisplay === 'long' || written.length > 1 || written === 'h') units.set(written, name);
      }
    }
  // "In 14 days" has the case that follows a preposition: "Tagen".
  const relative = new Intl.RelativeTimeFormat(locale);
  for (const unit of TIME_UNITS)
    for (const count of COUNTS) {
      const parts = relative.formatToParts(count, unit);
      const last = keyOf(parts.at(-1)!.value);
      if (parts.length === 1) counted.set(last.replace(/^\S+ /, ''), `${count} ${unit}s`);
      else if (/^\p{L}+$/u.test(last) && !HAS_UNSPACED.test(last)) units.set(last, `${unit}s`);
    }
  for (const count of COUNTS) {
    const names = Object.entries(CURRENCIES).map(([currency, sign]) => {
      const options = { style: 'currency', currency, currencyDisplay: 'name', minimumFractionDigits: 0 } as const;
      const name = partOf(new Intl.NumberFormat(locale, options).formatToParts(count), 'currency');
      units.set(name, sign).set(keyOf(currency), sign);
      return new Set(name.split(/[ -]/));
    });
    // What the names of the American and the Canadian dollar share is the word for a dollar.
    for (const word of names[0]!.intersection(names[1]!)) units.set(word, '$');
  }
  return { units, counted };
}

function scaleNames(locale: string): Locale['scales'] {
  const format = new Intl.NumberFormat(locale, { notation: 'compact', compactDisplay: 'long' });
  const amounts = upTo(7).flatMap((power) => [1, 2, 5].map((count) => count * 10 ** (power + 3)));
  return new Map(
    amounts.flatMap((amount) => {
      const parts = format.formatToParts(amount);
      const name = partOf(parts, 'compact');
      return name ? [[name, amount / Number(partOf(parts, 'integer') || 1)]] : [];
    }),
  );
}

function calendarNames(
  locale: string,
): Pick<Locale, 'months' | 'weekdays' | 'dayPeriods' | 'dateMarks' | 'isDayFirst'> {
  const formatter = (options: Intl.DateTimeFormatOptions, language = locale): Intl.DateTimeFormat =>
    new Intl.DateTimeFormat(language, { ...options, calendar: 'gregory', timeZone: 'UTC' });
  const [months, weekdays, dayPeriods] = [new Map(), new Map(), new Map<string, number[]>()];
  const english = formatter({ weekday: 'long' }, 'en');
  for (const width of ['long', 'short'] as const) {
    const format = formatter({ weekday: width, month: width, day: 'numeric' });
    for (const date of upTo(12).map((month) => Date.UTC(2001, month, 1))) {
      const parts = format.formatToParts(date);
      const [month, weekday] = [partOf(parts, 'month').replace(/\.$/, ''), partOf(parts, 'weekday')];
      if (!/\d/.test(month)) months.set(month, new Date(date).getUTCMonth() + 1);
      if (width === 'long' || (HAS_UNSPACED.test(weekday) && weekday.length > 1))
        weekdays.set(weekday, keyOf(english.format(date)));
    }
  }
  for (const options of [{}, { dayPeriod: 'long' } as const]) {
    const format = formatter({ ...options, hour: 'numeric', hour12: true });
    for (const hour of upTo(24)) {
      const name = partOf(format.formatToParts(Date.UTC(2001, 0, 1, hour)), 'dayPeriod');
      // The German "am" and the Arabic letter for "p.m." are more often a preposition and a metre.
      if (name.length > 2 || HAS_UNSPACED.test(name)) dayPeriods.set(name, [...(dayPeriods.get(name) ?? []), hour]);
    }
  }
  const date = Date.UTC(2001, 10, 22);
  const marks = /^2001(\p{L}) ?11(\p{L}) ?22(\p{L})$/u.exec(formatter({ dateStyle: 'long' }).format(date));
  const isDayFirst = formatter({ dateStyle: 'short' }).formatToParts(date)[0]!.type === 'day';
  return { months, weekdays, dayPeriods, isDayFirst, dateMarks: marks?.slice(1) as Locale['dateMarks'] };
}

/** Each country's name, with its English one. */
export function regionNames(locale: string): Locale['regions'] {
  const [own, english] = [locale, 'en'].map((tag) => new Intl.DisplayNames(tag, { type: 'region', fallback: 'none' }));
  const codes = upTo(26 * 26).map((index) => String.fromCharCode(65 + Math.floor(index / 26), 65 + (index % 26)));
  return new Map(codes.flatMap((code) => (own!.of(code) ? [[keyOf(own!.of(code)!), english!.of(code)!]] : [])));
}

export function describeLocale(tag: string): Locale {
  const locale = new Intl.Locale(tag, { numberingSystem: 'latn' }).toString();
  const parts = new Intl.NumberFormat(locale).formatToParts(12_345.6);
  const joiner = (type: Intl.ListFormatType): string =>
    partOf(new Intl.ListFormat(locale, { type }).formatToParts(['1', '2']), 'literal');
  return {
    decimal: partOf(parts, 'decimal'),
    groupsWithSpace: partOf(parts, 'decimal') === ',',
    ...unitNames(locale),
    ...calendarNames(locale),
    scales: scaleNames(locale),
    regions: regionNames(locale),
    and: joiner('conjunction'),
    or: joiner('disjunction'),
  };
}
