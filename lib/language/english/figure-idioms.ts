import { AMOUNT, claimedValues, MONTH, SPELLED_NUMBER } from './values.ts';

export const NUMBER = `(?:${AMOUNT}|${SPELLED_NUMBER.source})`;

const ORDINALS =
  `first second third fourth fifth sixth seventh eighth ninth tenth eleventh twelfth thirteenth fourteenth
  fifteenth sixteenth seventeenth eighteenth nineteenth twentieth`.split(/\s+/);
const ORDINAL = `(?:twenty-)?(?:${ORDINALS.join('|')})`;
const SPAN = '(?:minute|hour|day|week|month|year)';
const SHARES: Record<string, number> = { half: 1 / 2, third: 0.33, quarter: 1 / 4, fifth: 1 / 5, tenth: 1 / 10 };
const SCALES: Record<string, number> = { k: 1e3, thousand: 1e3, m: 1e6, million: 1e6, billion: 1e9 };
const CLOCK_OFFSETS: Record<string, number> = { 'half past': 30, 'quarter past': 15, 'quarter to': -15 };

const amount = (words = 'a'): number =>
  /^(?:an?|one|the)$/.test(words) ? 1 : Number(claimedValues(words)[0]?.split(':')[1]);

const rank = (words: string): number =>
  words.startsWith('twenty-') ? 20 + rank(words.slice('twenty-'.length)) : ORDINALS.indexOf(words) + 1;

function clock(offset: string, hour: string, partOfDay = ''): string {
  const minutes = amount(hour) * 60 + (CLOCK_OFFSETS[offset] ?? 0);
  const half = partOfDay && (/morning/.test(partOfDay) ? 'am' : 'pm');
  return `${Math.floor(minutes / 60)}:${String(minutes % 60).padStart(2, '0')}${half}`;
}

const PART_OF_DAY = '( in the (?:morning|afternoon|evening)| at night)';

/** Ways to give a figure in words, each with the same figure in digits. The first that fits is taken. */
const IDIOMS: [pattern: string, plain: (...groups: string[]) => string][] = [
  [`(half past|quarter past|quarter to) (${NUMBER})${PART_OF_DAY}?`, clock],
  [`(${NUMBER})(?: o['’]clock|(?= in the (?:morn|aftern|even)))${PART_OF_DAY}?`, (hour, part) => clock('', hour, part)],
  ['(?:midday|12 noon)', () => 'noon'],
  [`(${SPELLED_NUMBER.source}) ([ap])\\.?m`, (hour, half) => `${amount(hour)}${half}m`],
  [
    `${MONTH} (?:the (\\d\\d?)\\w\\w|(?:the )?(${ORDINAL}))`,
    (month, day, spelled) => `${month} ${day ?? rank(spelled)}`,
  ],
  [`\\w+ \\((\\d+)\\) ((?:business |working )?${SPAN})s?`, (count, span) => `${count} ${span}`],
  [`(usd|eur|gbp) ?(${AMOUNT})`, (currency, n) => `${n} ${currency}`],
  [`(${AMOUNT}) ?(k|thousand|million)(?= [a-z])`, (n, scale) => `${amount(n) * SCALES[scale]!}`],
  [`(${AMOUNT})h`, (hours) => `${hours} hours`],
  [`(${ORDINAL}) of ${MONTH}( \\d{4})?`, (day, month, year = '') => `${rank(day)} ${month}${year}`],
  [`(${ORDINAL})(?: day)?(?= of (?:the|each|every) month)`, (day) => `${rank(day)}th`],
  ['last (?:working |business )?day(?= of (?:the|each|every) month)', () => '31st'],
  [`(an?|${NUMBER}) (${SPAN})s? and a half`, (whole, span) => `${amount(whole) + 0.5} ${span}`],
  [`(${NUMBER}) and a half (${SPAN}s|per ?cent)`, (whole, span) => `${amount(whole) + 0.5} ${span}`],
  [`(?:(a|three) )?quarters? of an hour`, (count) => `${amount(count) * 15} minutes`],
  [`half(?: an?)?[ -](${SPAN})`, (span) => `0.5 ${span}`],
  ['(?:(?:a )?fortnight(?:ly)?|every other week)', () => '14 days'],
  ['a decade', () => '10 years'],
  [`(half a|a|${NUMBER}) dozen`, (count) => `${count === 'half a' ? 6 : amount(count) * 12}`],
  [`(?:a|one)[ -](third|quarter|fifth|tenth)(?= (?:off|of|less|more|\\w+er)\\b)`, (part) => `${SHARES[part]! * 100}%`],
  ['half(?=[ -](?:of|off|the|price|your)\\b|\\.)', () => '50%'],
  [`([$£€¥])(${AMOUNT}) ?(k|m|thousand|million|billion)`, (sign, n, scale) => `${sign}${amount(n) * SCALES[scale]!}`],
  ['(?<!per |every |each )a (dollar|euro)', (currency) => `1 ${currency}`],
  [`(${AMOUNT})c`, (cents) => `${cents} cents`],
  ['twice', () => '2'],
  // Elsewhere "a month" is a rate, as in "$9 a month".
  [
    `(?<=\\b(?:for|within|after|of|to|than|least|lasts?|takes?|have|about|in|inside|wait|allow|is) )an? (?:full |whole )?((?:working |business )?${SPAN})`,
    (span) => `1 ${span}`,
  ],
  [`an? (${SPAN})(?= (?:before|ahead|after|in advance)|['’]s )`, (span) => `1 ${span}`],
  [`(?<=\\b(?:first|past|last) )(${SPAN})(?= (?:after|from)|\\.)`, (span) => `1 ${span}`],
];

const MATCHERS = IDIOMS.map(([pattern, plain]) => ({ sticky: new RegExp(`${pattern}\\b`, 'iy'), plain }));

export const IDIOM = `(?:${IDIOMS.map(([pattern]) => pattern).join('|')})\\b`;

/** The idiom that starts at `index`, in digits. */
export function inDigits(text: string, index: number): string {
  for (const { sticky, plain } of MATCHERS) {
    sticky.lastIndex = index;
    const groups = sticky.exec(text)?.slice(1);
    if (groups) return plain(...groups.map((group) => group?.toLowerCase()));
  }
  return '';
}
