import { sum } from '../../common/index.ts';
import { type Span, spansOf } from './span.ts';

/** Each network's prefixes and lengths. */
const ISSUERS: [prefix: RegExp, lengths: number[]][] = [
  [/^4/, [13, 16, 19]], // Visa
  [/^(?:5[1-5]|222[1-9]|22[3-9]|2[3-6]|27[01]|2720)/, [16]], // Mastercard
  [/^3[47]/, [15]], // American Express
  [/^3(?:0[0-59]|[689])/, [14, 16]], // Diners Club
  [/^35(?:2[89]|[3-8])/, [16, 19]], // JCB
  [/^(?:5[0678]|6)/, [16, 18, 19]], // Discover, UnionPay, Maestro, RuPay, Elo
  [/^(?:220[0-4]|8[12]|9792)/, [16]], // Mir, RuPay, Troy
];
const MAX_CARD_DIGITS = 19;
const DIGIT_GROUPS = /(?<!\d)\d{1,23}(?:(?: {0,2}[-.] {0,2}|[ \t\r\n]{1,3})\d{1,23}){0,18}(?!\d)/y;
const EXPIRY_AND_CODE = /^(?:0[1-9]|1[0-2])[2-4]\d(?:\d{3})?$/;
const CARD_LABEL = /(?:\b(?:card|cc|visa|mastercard|amex)(?: ?(?:number|no))?)[-.]?$/i;

const weighted = (digits: string, atEverySecond: (digit: number) => number): number =>
  sum([...digits].reverse().map((digit, place) => (place % 2 ? atEverySecond(Number(digit)) : Number(digit))));

function isCardNumber(digits: string): boolean {
  if (!ISSUERS.some(([prefix, lengths]) => lengths.includes(digits.length) && prefix.test(digits))) return false;
  const isBarcode = digits.length === 13 && weighted(digits, (digit) => digit * 3) % 10 === 0;
  return !isBarcode && weighted(digits, (digit) => (digit > 4 ? digit * 2 - 9 : digit * 2)) % 10 === 0;
}

/** Cards are typed in fours or longer groups, or evenly. Dates and most order numbers are not. */
const isCardLayout = (groups: string[]): boolean =>
  groups.slice(0, -1).every(({ length }) => length >= 4) || groups.every(({ length }) => length === groups[0]!.length);

/** How many characters the card number at `start` takes, or 0. */
function cardLength(text: string, start: number): number {
  DIGIT_GROUPS.lastIndex = start;
  const run = DIGIT_GROUPS.exec(text)?.[0] ?? '';
  if (run.length < 13) return 0;
  const groups: string[] = [];
  let digits = '';
  let found = 0;
  for (const { 0: group, index } of run.matchAll(/\d+/g)) {
    groups.push(group);
    digits += group;
    if (groups.length === 1 && EXPIRY_AND_CODE.test(group.slice(16)) && isCardNumber(group.slice(0, 16))) {
      return group.length;
    }
    if (digits.length > MAX_CARD_DIGITS) break;
    // Sixteen digits are a whole card, whatever the checksum says of those that follow.
    if (digits.length < 13 || !isCardLayout(groups) || !isCardNumber(digits)) continue;
    found = index + group.length;
    if (digits.length === 16) break;
  }
  return found;
}

/** Whether digits go on from a product code, a decimal, or the earlier groups of a long tracking number. */
function continuesSomething(before: string, digits: string): boolean {
  if (CARD_LABEL.test(before)) return false;
  if (/(?:[a-z]|[A-Z\d]-|\d\.)$/i.test(before) && !/\b[a-z]+-$/.test(before)) return true;
  const earlier = /(?<!\d)(\d{1,4}) $/.exec(before)?.[1];
  return earlier?.length === digits.length && !/(?<!\d ?)20\d\d $/.test(before);
}

export function findCardNumbers(text: string): Span[] {
  const spans: Span[] = [];
  for (const { 0: digits, index } of text.matchAll(/\d+/g)) {
    const lastEnd = spans.at(-1)?.[1] ?? 0;
    if (index < lastEnd || !/^[2-9]/.test(digits)) continue;
    if (continuesSomething(text.slice(Math.max(lastEnd, index - 20), index), digits)) continue;
    const length = cardLength(text, index);
    if (length > 0) spans.push([index, index + length]);
  }
  return spans;
}

const SECURITY_CODE =
  /\b(?:c[vs][vc]2?|ccv|cv2|(?:security|card verification) (?:code|number|value)|(?:digits|code|numbers?) on the back)(?: (?:code|number|no\.?|on the back))?(?: (?:of|on|for) (?:my|the) card)?(?: is| was)?["' :=#(-]{0,5}(?<value>\d{3,4})(?![\d/])/dgi;

/** Pasted with no label, after a card number that is already masked and its expiry date. */
const CODE_AFTER_EXPIRY =
  /\[card number\][ ,;|]{1,3}(?:exp\w{0,7}[ .:]{1,3})?(?:0?[1-9]|1[0-2]) ?[/.-]? ?(?:20)?[2-4]\d[ ,;|]{1,3}(?<value>\d{3,4})(?![\d/])/dgi;

export const findSecurityCodes = (text: string): Span[] => [
  ...spansOf(text, SECURITY_CODE),
  ...spansOf(text, CODE_AFTER_EXPIRY),
];

/** The countries whose IBANs have each length. */
const IBAN_COUNTRIES = {
  15: 'NO',
  16: 'BE',
  18: 'DK FI FK FO GL NL SD',
  19: 'MK SI',
  20: 'AT BA EE KZ LT LU MN XK',
  21: 'CH HR LI LV',
  22: 'BG BH CR DE GB GE IE ME RS VA',
  23: 'AE GI IL IQ OM SO TL',
  24: 'AD CZ ES MD PK RO SA SE SK TN VG',
  25: 'LY PT ST',
  26: 'IS TR',
  27: 'BI DJ FR GR IT MC MR SM',
  28: 'AL AZ BY CY DO GT HN HU LB NI PL SV',
  29: 'BR EG PS QA UA',
  30: 'JO KW MU YE',
  31: 'MT SC',
  32: 'LC',
  33: 'RU',
};
const IBAN_SHAPES = Object.entries(IBAN_COUNTRIES).map(
  ([length, countries]) =>
    String.raw`(?:${countries.replaceAll(' ', '|')}) ?\d\d(?:[ -]?[a-z\d]){${Number(length) - 4}}`,
);
const IBAN = new RegExp(String.raw`\b(?:${IBAN_SHAPES.join('|')})\b`, 'gi');

export function findIbans(text: string): Span[] {
  return spansOf(text, IBAN, ([written]) => {
    const iban = written.replace(/[ -]/g, '');
    const digits = [...iban.slice(4), ...iban.slice(0, 4)].map((character) => parseInt(character, 36));
    return BigInt(digits.join('')) % 97n === 1n;
  });
}
