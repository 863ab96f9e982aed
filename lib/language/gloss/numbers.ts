import { compile, oneOf, UNSPACED, wholeWords, WORD_END, WORD_START } from '../patterns.ts';
import type { Reading } from '../types.ts';
import { keyOf, type Locale } from './locale.ts';

export type Step = (text: string) => string;

export const NUMBER = String.raw`\d+(?:\.\d+)?`;
const IS_UNSPACED = new RegExp(`^[${UNSPACED}]`, 'u');
/** The zeros of the Arabic, Persian, Devanagari, Bengali and Thai digits. */
const ZEROS = [0x660, 0x6f0, 0x966, 0x9e6, 0xe50];

/** Digits of any script, and the Arabic separators and per cent sign, as ASCII. */
export const asciiDigits: Step = (text) =>
  text
    .replace(/(?!\d)\p{Nd}/gu, (digit) => {
      const value = ZEROS.map((zero) => digit.codePointAt(0)! - zero).find((offset) => offset >= 0 && offset <= 9);
      return String(value ?? digit.normalize('NFKC'));
    })
    .replaceAll('٫', '.')
    .replaceAll('٬', '')
    .replaceAll('٪', '%');

/** Drops the marks between thousands, and makes the decimal mark a point. Only "1.299" and "1,299" depend on the language. */
export function plainSeparators({ decimal, groupsWithSpace }: Locale): Step {
  const spaced = /(?<![\d.,+-]|\d )[1-9]\d{0,2}(?:[ ']\d{3})+(?!\d| \d)/g;
  return (text) =>
    text
      .replace(spaced, (digits, at: number) => {
        const isAmount = /^(?:[.,]\d| ?[$£€¥])/.test(text.slice(at + digits.length, at + digits.length + 2));
        // Nine digits in threes are more often a phone number.
        return isAmount || digits.includes("'") || (groupsWithSpace && digits.length < 10)
          ? digits.replace(/\D/g, '')
          : digits;
      })
      .replace(/(?<![\d.,])(\d+(?:[.,]\d+)*)(?:,-+(?!\d))?/g, (_, digits: string, at: number, whole: string) => {
        const groups = digits.split(/[.,]/);
        const marks = digits.replace(/\d/g, '');
        // "$1,299" is copied from English, whatever stands around it.
        const ownDecimal = /[$£]/.test(whole[at - 1] ?? '') && marks === ',' ? '.' : decimal;
        const isGrouping = /^(.)\1+$/.test(marks) || (marks.length === 1 && marks !== ownDecimal);
        if (isGrouping && /^[1-9]\d{0,2}(?:.\d{2,3})*.\d{3}$/.test(digits)) return groups.join('');
        if (/^(?:[.,]|\.+,|,+\.)$/.test(marks)) return `${groups.slice(0, -1).join('')}.${groups.at(-1)}`;
        return digits;
      });
}

function valuesOf(list: string): [string, number][] {
  let value = -1;
  return (list.match(/\S+/g) ?? []).flatMap((entry) => {
    const [spellings, given] = entry.split('=');
    value = given ? Number(given) : value + 1;
    return spellings!.split('/').map((word): [string, number] => [keyOf(word), value]);
  });
}

/** A power of ten multiplies what is smaller and stands before it: "two hundred", 三十, 1万. The rest adds up. */
function total(values: number[], leastScale: number): number {
  const sums: number[] = [];
  for (const value of values) {
    let factor = 0;
    if (value >= leastScale && Number.isInteger(Math.log10(value)))
      while (sums.length > 0 && sums.at(-1)! < value) factor += sums.pop()!;
    sums.push((factor || 1) * value);
  }
  return Number(sums.reduce((a, b) => a + b, 0).toPrecision(12));
}

/** Puts number words in digits. `unit` is the pattern of all units. */
export function spelledNumbers({ scales, and }: Locale, unit: string, reading?: Reading): Step {
  const words = new Map([...scales, ...valuesOf(reading?.numbers ?? '')]);
  const word = oneOf(words.keys());
  const joiner = oneOf(and ? [and] : []);
  const counter = `(?:${unit}|${reading?.counters ?? '(?!)'})`;
  const scaled = `${NUMBER} ?(?=${oneOf(scales.keys())})`;
  const run = compile(
    `(?:${scaled}|(?<!\\d)${WORD_START}(${reading?.prefixes ?? '(?!)'})??)${word}(?:(?:[ -]?${joiner})?[ -]?${word}|(?<=[${UNSPACED}])\\d+){0,12}(?=${WORD_END}|${counter}${WORD_END})`,
    'g',
  );
  const piece = compile(`(${NUMBER}|${word})`);
  const [isCounted, isMeasured] = [counter, unit].map((next) => compile(`^[ '-]?${next}${WORD_END}`));
  const isDoubtful = compile(`^${wholeWords(reading?.doubtfulNumbers ?? '(?!)')}$`);
  const valueOf = (written: string): number => words.get(keyOf(written)) ?? Number(written);

  /** "Thirty and one" is a number, and "between two and three" is two. */
  const goesOn = (last: number, gap: string, next: number): boolean => {
    if (!gap.includes(' ')) return true;
    if (!gap.trim()) return next >= 100 || (last >= 10 && next < last) || (next === 10 && !!reading?.unitsFirst);
    if (reading?.unitsFirst && last < 10 && next >= 20) return true;
    return last >= 20 && (next < 10 || (last >= 60 && next === 11) || (last >= 100 && next < last));
  };

  return (text) =>
    text.replace(run, (match: string, prefix = '', at: number) => {
      const [written, after] = [match.slice(prefix.length), text.slice(at + match.length, at + match.length + 40)];
      const isHan = IS_UNSPACED.test(written);
      // Most Han numerals are parts of other words.
      if (((isHan && written.length < 3) || isDoubtful.test(written)) && !isCounted!.test(after)) return match;
      const [, first, ...rest] = written.split(piece);
      const numbers = [{ gap: '', values: [valueOf(first!)] }];
      for (let index = 0; index + 1 < rest.length; index += 2) {
        const [gap, value, { values }] = [rest[index]!, valueOf(rest[index + 1]!), numbers.at(-1)!];
        if (goesOn(values.at(-1)!, gap, value)) values.push(value);
        else numbers.push({ gap, values: [value] });
      }
      const digits = numbers
        .map(({ gap, values }) => {
          const isPositional = isHan && values.length > 2 && values.every((value) => value < 10);
          return gap + (isPositional ? values.join('') : total(values, isHan ? 10 : 100));
        })
        .join('');
      // "One" is also the article and "half" the middle, unless they measure something. "A second" is the next one.
      if (Number(digits) > 0 && Number(digits) <= 1 && (!isMeasured!.test(after) || /^ se[cg]/i.test(after)))
        return isHan ? ` ${digits === '1' ? 'one' : written} ` : digits === '1' ? 'one' : match;
      if (digits.startsWith('1 ')) return `one${digits.slice(1)}`;
      return `${prefix && `${prefix} `}${digits}`;
    });
}
