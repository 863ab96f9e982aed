import { fold } from '../terms.ts';

/*
 * Reads the checkable values in a text, each in one canonical spelling: "sixty days", "60-day" and
 * "60 days" all give `day:60`. A value is `kind:amount`, and a bare number is `number:amount`.
 */

const SMALL_NUMBERS =
  'zero one two three four five six seven eight nine ten eleven twelve thirteen fourteen fifteen sixteen seventeen eighteen nineteen'.split(
    ' ',
  );
const TENS = 'twenty thirty forty fifty sixty seventy eighty ninety'.split(' ');
const SCALES = new Map([
  ['hundred', 100],
  ['thousand', 1000],
  ['million', 1_000_000],
]);
const NUMBER_WORD = `(?:${[...SMALL_NUMBERS, ...TENS, ...SCALES.keys()].join('|')})\\b`;
export const SPELLED_NUMBER = new RegExp(
  `\\b${NUMBER_WORD}(?:(?:[ -]|(?<=hundred|thousand) and )${NUMBER_WORD})*`,
  'g',
);

const MONTHS = 'jan feb mar apr may jun jul aug sep oct nov dec'.split(' ');
export const MONTH = String.raw`(jan(?:uary)?|feb(?:ruary)?|mar(?:ch)?|apr(?:il)?|may|june?|july?|aug(?:ust)?|sep(?:t|tember)?|oct(?:ober)?|nov(?:ember)?|dec(?:ember)?)\b\.?`;
export const WEEKDAYS = 'mon tues wednes thurs fri satur sun'.split(' ');
const WEEKDAY = String.raw`\b(${WEEKDAYS.join('|')})days?\b`;
const DAY_RANGE = new RegExp(`${WEEKDAY}(?: to | through | ?- ?)${WEEKDAY}`, 'g');
export const DAY = String.raw`(\d{1,2})(?:st|nd|rd|th)?\b`;
export const AMOUNT = String.raw`\d+(?:[.,]\d+)*`;

/** Each unit's kind, and its size in that kind. */
const UNITS: [pattern: string, kind: string, size: number][] = [
  ['%|percent|per cent', 'percent', 1],
  ['dollars?|usd|cad|aud', '$', 1],
  ['cents?', '$', 0.01],
  ['€|euros?|eur', '€', 1],
  ['gbp', '£', 1],
  ['seconds?|secs?', 'second', 1],
  ['minutes?|mins?', 'day', 1 / 1440],
  ['hours?|hrs?', 'day', 1 / 24],
  ['(?:business|working)[ -]days?', 'workday', 1],
  ['(?:calendar )?days?', 'day', 1],
  ['weeks?', 'day', 7],
  ['months?', 'month', 1],
  ['years?|yrs?', 'month', 12],
  ['kg|kilograms?|kilos?', 'kg', 1],
  ['lbs?', 'lb', 1],
  ['km|kilomet(?:er|re)s?', 'km', 1],
  ['miles?', 'mile', 1],
  ['cm', 'cm', 1],
  ['inch(?:es)?', 'inch', 1],
  ['mb', 'mb', 1],
  ['gb', 'gb', 1],
  ['tb', 'tb', 1],
];
export const UNIT = UNITS.map(([pattern]) => pattern).join('|');
const QUANTITY = new RegExp(
  String.raw`([$£€¥])? ?(${AMOUNT})(?:(?: ?[-—] ?| to |(?: and | or )(?=[$£€¥]|(?<![$£€¥] ?[\d.,]{1,20} \w+ )))[$£€¥]?(${AMOUNT}))?(?:[ -]?(?:(?:full|extra|more|additional|free|consecutive) )?(${UNIT})(?![a-z]))?`,
  'g',
);

function spelledToDigits(words: string): string {
  let total = 0;
  let group = 0;
  for (const word of words.split(/[ -]/)) {
    const scale = SCALES.get(word);
    if (scale === 100) group = (group || 1) * 100;
    else if (scale) [total, group] = [total + (group || 1) * scale, 0];
    else if (word !== 'and') group += TENS.includes(word) ? (TENS.indexOf(word) + 2) * 10 : SMALL_NUMBERS.indexOf(word);
  }
  return String(total + group);
}

/** "1,299.00" and "1.299,00" are both 1299. Dotted things such as versions stay as they are. */
function amountOf(digits: string, size: number): string {
  const plain = /^\d{1,3}(?:\.\d{3})*,\d{1,2}$|^\d+,\d{1,2}$/.test(digits)
    ? digits.replaceAll('.', '').replace(',', '.')
    : digits.replaceAll(',', '');
  return Number.isNaN(Number(plain)) ? plain : String(Number((Number(plain) * size).toPrecision(12)));
}

const date = (month: string, day: string, year?: string): string[] => {
  const number = /\d/.test(month) ? Number(month) : MONTHS.indexOf(month.slice(0, 3)) + 1;
  return [
    `date:${number}/${Number(day)}`,
    ...(year ? [`date:${number}/${Number(day)}/${year}`, `number:${year}`] : []),
  ];
};
const clock = (hour: string, minute = '00', half = ''): string =>
  `time:${half ? (Number(hour) % 12) + (half === 'p' ? 12 : 0) : Number(hour)}:${minute}`;

type Rule = [pattern: RegExp, read: (...groups: string[]) => string[]];

const ADDRESS_RULES: Rule[] = [
  [/\]\((?![a-z]+:|www\.)([^\s)]{1,500})\)/g, (relative) => [`link:${relative.replace(/(?<=.)\/$/, '')}`]],
  [/([\w.+-]{1,64}@[\w-]+(?:\.[\w-]+)+)/g, (address) => [`email:${address}`]],
  [
    /(?:\b[a-z]+:\/\/(?:www\.)?([^\s)\]>"]+)|(?<![\w.-])(?:www\.)?((?:[a-z\d-]+\.)+[a-z]{2,}\b(?:[/?][^\s)\]>"]*)?))/g,
    (full, bare) => [`link:${(full ?? bare).replace(/[.,;:!?*_`/]+$/, '')}`],
  ],
];

const FIGURE_RULES: Rule[] = [
  [/\b(\d{4})-(\d\d)-(\d\d)\b/g, (year, month, day) => date(month, day, year)],
  [new RegExp(String.raw`\b${MONTH} ${DAY}(?:,? (\d{4})\b)?`, 'g'), (month, day, year) => date(month, day, year)],
  [
    new RegExp(String.raw`\b${DAY}(?: of)? ${MONTH}(?:,? (\d{4})\b)?`, 'g'),
    (day, month, year) => date(month, day, year),
  ],
  [
    /(?<![\d.,])(\+?\(?\d{1,5}\)?(?:[ -]\(?\d{2,4}\)?){1,4}[ -]\d{3,4})\b/g,
    (digits) => [`phone:${digits.replace(/\D/g, '').slice(-10)}`],
  ],
  [/\b(\d{1,2})(?:[:.](\d\d))? ?([ap])\.?m\b/g, (hour, minute, half) => [clock(hour, minute, half)]],
  [/\b(\d{1,2}):(\d\d)\b/g, (hour, minute) => [clock(hour, minute)]],
  [/\b(noon|midnight)\b/g, (word) => [clock(word === 'noon' ? '12' : '0')]],
  [new RegExp(WEEKDAY, 'g'), (day) => [`weekday:${day}`]],
  [/\b([a-z]{1,3}-?\d[a-z\d]*)\b/g, (code) => [`code:${code.replace('-', '')}`]],
  [
    QUANTITY,
    (symbol, low, high, unitName) => {
      const unit = unitName ? UNITS.find(([pattern]) => new RegExp(`^(?:${pattern})$`).test(unitName)) : undefined;
      const [kind, size] = symbol ? [symbol, 1] : [unit?.[1] ?? 'number', unit?.[2] ?? 1];
      return [low, high]
        .filter(Boolean)
        .flatMap((digits) => [`${kind}:${amountOf(digits, size)}`, `number:${amountOf(digits, 1)}`]);
    },
  ],
];

/** Each rule removes what it reads, so that the digits of a date or an address are not read again. */
function apply(rules: Rule[], text: string, values: string[][]): string {
  return rules.reduce(
    (rest, [pattern, read]) =>
      rest.replace(pattern, (_whole, ...groups) => {
        values.push(read(...groups.slice(0, -2)));
        return ' ';
      }),
    text,
  );
}

function read(text: string, loneOneIsNumber: boolean): string[][] {
  const values: string[][] = [];
  const withoutAddresses = apply(ADDRESS_RULES, fold(text).replace(/[*_`]{2,}/g, ''), values);
  const inDigits = withoutAddresses
    .replace(/\b(?:an?|one|single)[ -](?=(?:(?:business|working) )?(?:hour|day|week|month|year)\b)/g, (words) =>
      loneOneIsNumber || words.startsWith('one') ? '1 ' : words,
    )
    .replace(SPELLED_NUMBER, (words) => (words === 'one' && !loneOneIsNumber ? words : spelledToDigits(words)))
    .replace(/\b(?:twice|both)\b/g, (word) => (loneOneIsNumber ? '2' : word));
  apply(FIGURE_RULES, inDigits, values);
  return values;
}

/** The values that a sentence asserts. A quantity is asserted with its unit, not as a bare number. */
export function claimedValues(sentence: string): string[] {
  return read(sentence, false).flatMap((group) => {
    const specific = group.filter((value) => !value.startsWith('number:'));
    return specific.length > 0 ? specific : group;
  });
}

/** The values that a passage vouches for, in every form that a sentence may claim them. */
export function supportedValues(evidence: string): Set<string> {
  const values = read(evidence, true).flat();
  const looser = values.flatMap((value) => {
    if (value.startsWith('workday:')) return [value.replace('workday', 'day')];
    if (value.startsWith('code:')) return [`number:${value.replace(/\D/g, '')}`];
    return value.startsWith('link:') ? [value.replace(/[/?#].*/, ''), value.replace(/\/?#.*/, '')] : [];
  });
  return new Set([...values, ...looser, ...impliedDays(fold(evidence)).map((day) => `weekday:${day}`)]);
}

/** The days that "Monday to Friday", "weekdays" or "weekends" speak of without naming them. */
function impliedDays(text: string): string[] {
  const ranges = text.replaceAll('weekday', 'monday to friday').replaceAll('weekend', 'saturday to sunday');
  return [...ranges.matchAll(DAY_RANGE)].flatMap(([, first, last]) => {
    const fromFirst = [...WEEKDAYS, ...WEEKDAYS].slice(WEEKDAYS.indexOf(first!));
    return fromFirst.slice(0, fromFirst.indexOf(last!) + 1);
  });
}

/** Numbers that count the answer's own parts, or belong to a set phrase, are not facts. */
export const NOT_A_FIGURE =
  /^[\s*#]*(?:step \d{1,2}[.):]|\d{1,2}[.)])\**\s|\b(?:two|three|four|five|six)(?=(?: \w+)? (?:ways|options|things|steps|reasons|choices|methods)\b|-factor)/gi;

export const PERIODIC = /\b(hour|week|month|year)ly\b/g;

export const NUMBER_WORDS = SMALL_NUMBERS.slice(2, 15);

/** An age that is given without "years". */
export const AGE =
  /\b(?:age[sd]?(?: of)?|under|over|at least|turn(?:s|ed)?)[ -](\d\d?)\b(?:(?: to | ?- ?)(\d\d?))?(?! ?%| \w+s\b)/gi;

export const PAIR = /\b(?:pair|couple|dual|double)\b/i;

/** "1.4 million" as one number, which is how other languages' figures are read. */
export const withScalesInDigits = (text: string): string =>
  text.replace(/(\d+(?:\.\d+)?) (thousand|million)\b/g, (_, digits, scale) => amountOf(digits, SCALES.get(scale)!));
