import { analyse, fold, termsOf, type Word } from '../terms.ts';
import type { Dictionary } from './dictionary.ts';
import { COUNTRY_CODES, regionNames } from './regions.ts';
import { MONTH } from './values.ts';

const termSet = (words: string): ReadonlySet<string> => new Set(termsOf(words));

/** Words that say that there is a figure, or link it to its subject, and not what the subject is. */
export const FILLER = termSet(`cost price charge fee pay rate amount take last long within per every least maximum
  minimum limit exceed over under less around approximately usually typically currently expect allow apply include come
  give make add offer available run put use us customer time day week month year hour first just back out off without otherwise`);

/** Words that name a kind of document or section. */
export const GENRE = termSet(`policy terms conditions faq questions guide help centre center information info rules
  handbook manual notice agreement overview summary details list schedule reference general introduction getting started
  pricing options service support brochure leaflet directory troubleshooting requirements newsletter letter notes update news tips compare`);

/**
 * Sets of alternatives, split by "|", that small embedders take for synonyms because they fill the same place in a
 * sentence. Words of one alternative mean the same.
 */
const ALTERNATIVES = [
  'standard regular|express expedited|overnight|economy|priority|international',
  'free|basic|starter|lite|standard|plus|pro|premium|premier|business|enterprise|team|family|personal individual',
  'bronze|silver|gold|platinum',
  'adult|child children kid junior|teen youth|infant baby|senior pensioner|student',
  'men male|women female',
  'buyer|seller',
  'tenant|landlord',
  'member|guest visitor',
  'retail|trade wholesale',
  'new|refurbished secondhand',
  'new|existing',
  'domestic|international overseas abroad',
  'weekday monday friday|weekend saturday sunday',
  'monday|tuesday|wednesday|thursday|friday|saturday|sunday',
  'morning|afternoon|evening',
  'daytime|night',
  'monthly|annual annually yearly',
  'spring|summer|autumn|winter',
  'north northern|south southern|east eastern|west western',
  'small|medium|large',
  'short|long',
  'high|low',
  'front|rear',
  'single|double|return',
  'first initial|second|third|final|further additional extra subsequent',
  'width wide|height high tall|length long|depth deep',
  'indoor|outdoor',
  'incoming inbound|outgoing outbound',
  'upload|download',
  'import|export',
  'deposit|withdrawal withdraw',
  'credit|debit',
  'digital online|print paper',
  'email|phone telephone|chat|letter',
  'arrival arrive|departure leave',
].map((set) => set.split('|').map((words) => new Set(termsOf(words))));

/** The two ends of something. Stems would confuse "opens" with "opened", so these are matched as written. */
const ENDS = [
  [/\b(?:opens|starts|begins)\b/i, /\b(?:closes|shuts|ends|expires)\b/i],
  [/\bcheck[- ]?in\b/i, /\bcheck[- ]out\b/i],
];

const CONTINENTS = ['002', '009', '142', '150', '003', '005'];
const REGIONS = regionNames([...COUNTRY_CODES, ...CONTINENTS]).toSorted((a, b) => b.length - a.length);
const SHORT_NAMES: Record<string, string> = {
  US: 'United States',
  USA: 'United States',
  UK: 'United Kingdom',
  EU: 'Europe',
  'European Union': 'Europe',
};
const REGION = new RegExp(
  String.raw`\b(?:${[...Object.keys(SHORT_NAMES), ...REGIONS].join('|').replace(/[.()]/g, '\\$&')})\b`,
  'g',
);

/** For each set of alternatives, those that a text names. */
export function alternativesIn(text: string): Set<number>[] {
  const terms = new Set(termsOf(text));
  const indexes = <Item>(items: Item[], isNamed: (item: Item) => boolean): Set<number> =>
    new Set(items.flatMap((item, index) => (isNamed(item) ? [index] : [])));
  return [
    ...ALTERNATIVES.map((set) => indexes(set, (words) => !words.isDisjointFrom(terms))),
    ...ENDS.map((ends) => indexes(ends, (end) => end.test(text))),
  ];
}

/** Whether each names something that the other does not. */
export const partWays = <Name>(a: Set<Name>, b: Set<Name>): boolean => !a.isSubsetOf(b) && !b.isSubsetOf(a);

export const regionsIn = (text: string): Set<string> =>
  new Set((text.match(REGION) ?? []).map((name) => SHORT_NAMES[name] ?? name));

export const codesIn = (text: string): Set<string> => new Set(termsOf(text).filter((term) => /\d/.test(term)));

/** Enough of a name for "Australia" to meet "Australian". */
const NAME_LETTERS = 5;

const CAPITALISED = /(?<![\p{L}\d-])\p{Lu}\p{Ll}\p{L}+/gu;
const CALENDAR_WORD = new RegExp(`^(?:${MONTH}|\\w+days?|christmas|easter)$`);

const isProperName = (dictionary: Dictionary, word: string): boolean =>
  !dictionary.sizes.has(word) && !CALENDAR_WORD.test(word);

/** Towns, brands and models: the capitalised words that the dictionary does not have. */
export function properNames(dictionary: Dictionary, text: string): Set<string> {
  const names = (text.match(CAPITALISED) ?? []).map(fold).filter((word) => isProperName(dictionary, word));
  return new Set(names.map((name) => name.slice(0, NAME_LETTERS)));
}

/** Titles that differ only in the word that narrows their subject, such as "Leeds branch" and "Bristol branch". */
export function areSisterTitles(a: string, b: string): boolean {
  const [own, other] = [termsOf(a), termsOf(b)];
  const [at, ...more] = own.flatMap((term, index) => (term === other[index] ? [] : [index]));
  if (own.length !== other.length || at === undefined || more.length > 0) return false;
  return [own[at], other[at], own[at + 1]].every((term) => term && !GENRE.has(term));
}

/** The words that are capitalised inside a sentence, or that name its row. */
export function capitalisedWords(sentence: string): Word[] {
  const inside = sentence.match(/(?<=(?:[\p{Ll},]|^[^;]*:) )\p{Lu}\p{Ll}+(?: \p{Lu}\p{Ll}+)*/gu) ?? [];
  return analyse(inside.join(' '));
}

/** A heading in the customer's voice restates its subject loosely, and seldom narrows it. */
export const CHATTY = /\?$|\b(?:I|my|you|your|we)\b/i;
