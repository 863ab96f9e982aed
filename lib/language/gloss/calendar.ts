import { compile, oneOf, wholeWords, WORD_END, WORD_START } from '../patterns.ts';
import type { Reading } from '../types.ts';
import { keyOf, type Locale } from './locale.ts';
import type { Step } from './numbers.ts';

const MONTH_NAME = new Intl.DateTimeFormat('en', { month: 'long', timeZone: 'UTC' });
/** The "de" of "3 de marzo de 2026", and its like. */
const PARTICLE = String.raw`(?:\p{L}{2,3} )?`;

const isDate = (month: number, day: number): boolean => month >= 1 && month <= 12 && day >= 1 && day <= 31;
/** A month with no day is set off, so that the next number is not taken for one. */
function date(month: number, day?: string, year = ''): string {
  const name = keyOf(MONTH_NAME.format(Date.UTC(2001, month - 1)));
  return day ? ` ${day} ${name} ${year} ` : ` ${year} ${name}, `;
}

export function weekdays({ weekdays: names }: Locale, reading?: Reading): Step {
  const day = `${WORD_START}(?:${reading?.prefixes ?? ''})?(${oneOf(names.keys())})s?${WORD_END}`;
  const [single, range] = [compile(day, 'g'), compile(`(?<=day) +(?:${reading?.to ?? '-'}|-) +(?=[a-z]+day)`, 'g')];
  return (text) => text.replace(single, (_, name: string) => ` ${names.get(keyOf(name))} `).replace(range, ' to ');
}

export function dates({ months, dateMarks, isDayFirst }: Locale): Step {
  const named = compile(
    String.raw`(?<![\d.])(\d{1,2})[.o°]? ${PARTICLE}(${oneOf(months.keys())})${WORD_END}(?:\.?,? ${PARTICLE}(\d{4})(?!\d))?`,
    'g',
  );
  const [year, month, day] = dateMarks ?? ['(?!)', '(?!)', '(?!)'];
  const marked = compile(String.raw`(?<!\d)(?:(\d{4}) ?${year} ?)?(\d{1,2}) ?${month}(?: ?(\d{1,2}) ?${day})?`, 'g');
  return (text) =>
    text
      .replace(named, (_, d: string, name: string, y?: string) => date(months.get(keyOf(name))!, d, y))
      .replace(marked, (all, y: string, m: string, d?: string) => (isDate(+m, +(d ?? 1)) ? date(+m, d, y) : all))
      .replace(/(?<![\d./])(\d{4})\/(\d\d?)\/(\d\d?)(?!\d)/g, (all, y, m, d) => (isDate(+m, +d) ? date(+m, d, y) : all))
      .replace(/(?<![\d./-])(\d\d?)([./-])(\d\d?)\2(\d{4})(?!\d)/g, (all, d, _, m, y) =>
        isDayFirst && isDate(+m, +d) ? date(+m, d, y) : all,
      );
}

/** Times of day, as "15:30". A number is one when it has minutes, a part of the day or the word for "o'clock". */
export function times({ dayPeriods, units }: Locale, reading?: Reading): Step {
  const named = (unit: string): string => oneOf([...units].flatMap(([name, its]) => (its === unit ? name : [])));
  const [period, oClock] = [oneOf(dayPeriods.keys()), `(?:${reading?.oClock ?? '(?!)'})`];
  const hourWord = reading?.oClock ? oClock : named('hours');
  const time = compile(
    String.raw`(?:${WORD_START}(${period}) ?)?(?<![\d.:$£€¥])(\d{1,2})(?::(\d\d)|\.(\d\d)(?= ?${hourWord})| ?(?:h|${oClock}) ?(\d\d?)(?: ?(?:分|${named('minutes')})${WORD_END})?)?(?![.:]?\d)(?: ?(${oClock})${WORD_END}| ?${hourWord}${WORD_END})?(?: ?(${period})${WORD_END})?`,
    'g',
  );
  const rangeStart = compile(
    String.raw`(?<![\d.:])(\d{1,2})(?:\.(\d\d))?(?= ?(?:-|${wholeWords(reading?.to ?? '-')}) +\d\d?:\d\d)`,
    'g',
  );
  return (text) =>
    text
      .replace(time, (all: string, ...groups: (string | undefined)[]) => {
        const [before, hour, colon, point, spelled, mark, after] = groups;
        const [minutes, hours] = [colon ?? point ?? spelled, dayPeriods.get(keyOf(before ?? after ?? ''))];
        const isTime = minutes !== undefined || mark !== undefined || (after !== undefined && Number(hour) <= 12);
        if (!isTime || Number(hour) > 24) return all;
        const distance = (from: number): number => Math.min(...(hours ?? []).map((own) => Math.abs(own - from)));
        const [early, late] = [Number(hour) % 12, (Number(hour) % 12) + 12];
        const read = !hours || Number(hour) > 12 ? Number(hour) : distance(late) < distance(early) ? late : early;
        return ` ${read}:${(minutes ?? '').padStart(2, '0')} `;
      })
      .replace(rangeStart, (_, hour: string, minutes = '00') => `${hour}:${minutes}`);
}
