import { codesOf, fold, termsOf } from '../terms.ts';
import { COUNTRY_CODES, regionNames } from './regions.ts';
import { MONTH, UNIT } from './values.ts';

/**
 * The products, codes, plans, countries and platforms that a text names, by kind. Two names of one kind,
 * such as "Pulse 2" and "Pulse 3", are alike to every model and never stand for each other.
 */
export type Subjects = Map<string, Set<string>>;

/** Kinds that a sentence often names in passing. Only a title, heading, row or column is about one. */
export const NAMED_IN_PASSING: ReadonlySet<string> = new Set(['plan', 'country', 'platform']);

const EDITION = 'pro|max|mini|plus|lite|ultra|air|se|xl|xs|slim|sport|classic';
const NOT_A_QUANTITY = String.raw`(?![\d%]|[.,:/-]\d|[ -]?(?:${UNIT}|[ap]m)\b|\+| (?:or|and) (?:later|newer|higher|above|up|more|earlier|older))`;
const MODEL = new RegExp(
  String.raw`(?<![\p{L}\d])(\p{L}{2,24}) (\d{1,5}(?:\.\d+)?${NOT_A_QUANTITY}[a-z]?(?: (?:${EDITION}))*|(?:${EDITION})(?: (?:${EDITION}))*)(?![\p{L}\d])`,
  'giu',
);
const NUMBERED_CODE = /\b(?:error|code|fault)(?: code| number)?[ :#]+(\d{2,})\b|^(?:- )?(\d{3,})(?=$|:| [-–—] )/gi;
const IS_MONTH = new RegExp(`^${MONTH}$`, 'i');
const PLAN = String.raw`(?:plan|tier|edition|membership)s?\b`;
const NAMED_PLAN = new RegExp(String.raw`\b(\p{Lu}\p{L}+) (?i:${PLAN})`, 'gu');
const LISTS_PLANS = new RegExp(String.raw`\b${PLAN}`, 'i');
const PLATFORM = /\b(?:ios|iphone|ipad|android|windows|mac ?os|mac|linux)\b/g;
/** "Outside the US" is about every country but the one that it names. */
const OPEN_ENDED = /\b(?:outside|other|except|rest of|non)\b/i;

const SYNONYMS: Record<string, string> = {
  iphone: 'ios',
  ipad: 'ios',
  macos: 'mac',
  'mac os': 'mac',
  uk: 'united kingdom',
  britain: 'united kingdom',
  usa: 'united states',
};

/** These codes name groups of countries, which may hold the one that is asked about. */
const GROUP_CODE = /^(?:E[UZ]|UN|QO|ZZ|X[AB])/;
const COUNTRIES = regionNames(COUNTRY_CODES.filter((code) => !GROUP_CODE.test(code))).map(fold);
const COUNTRY = new RegExp(
  String.raw`\b(?:${[...COUNTRIES, 'uk', 'britain', 'usa'].map(RegExp.escape).join('|')})\b`,
  'g',
);

function collect(pairs: [kind: string, name: string][]): Subjects {
  const subjects: Subjects = new Map();
  for (const [kind, name] of pairs) subjects.set(kind, (subjects.get(kind) ?? new Set()).add(SYNONYMS[name] ?? name));
  return subjects;
}

/** A customer may type a product's name in lower case, where a document gives it a capital. */
function pairsIn(text: string, isTyped: boolean): [string, string][] {
  const plain = fold(text.replace(/\bU\.?S\.?(?!\w)/g, 'USA'));
  const all = (kind: string, pattern: RegExp): [string, string][] =>
    [...plain.matchAll(pattern)].map((match) => [kind, match[1] ?? match[2] ?? match[0]]);
  const models = [...text.matchAll(MODEL)]
    .filter(([, line]) => (isTyped || /\p{Lu}/u.test(line!)) && termsOf(line!).length > 0 && !IS_MONTH.test(line!))
    .filter(([, , model]) => isTyped || /^[\d\p{Lu}]/u.test(model!))
    .map(([, line, model]): [string, string] => [`model:${fold(line!)}`, fold(model!)]);
  return [
    ...models,
    ...codesOf(text).map((code): [string, string] => [`code:${code.replace(/\d+/g, '0')}`, code]),
    ...all('code', NUMBERED_CODE),
    ...[...text.matchAll(NAMED_PLAN)].flatMap(([, name]): [string, string][] =>
      termsOf(name!).length > 0 ? [['plan', fold(name!)]] : [],
    ),
    ...all('platform', PLATFORM),
    ...(isTyped || !OPEN_ENDED.test(text) ? all('country', COUNTRY) : []),
  ];
}

/** `above` is the heading or column name over the text. Under "Plans", a single word names a plan. */
export function subjectsIn(text: string, above = ''): Subjects {
  const isPlan = LISTS_PLANS.test(above) && /^\p{Lu}\p{L}+$/u.test(text);
  return collect([...pairsIn(text, false), ...(isPlan ? [['plan', fold(text)] as [string, string]] : [])]);
}

/** Plans have everyday names, so one of `knownPlans` counts only where it stands as a name does. */
export function subjectsAskedIn(question: string, knownPlans: Iterable<string>): Subjects {
  const plans = [...knownPlans].filter((name) => {
    const word = RegExp.escape(name);
    const standsAsName = String.raw`\b${word} ${PLAN}|\b(?:on|for|with|to|is|does|about|and) (?:the )?${word}\b|\(${word}\)`;
    return new RegExp(standsAsName).test(fold(question));
  });
  return collect([...pairsIn(question, true), ...plans.map((name): [string, string] => ['plan', name])]);
}
