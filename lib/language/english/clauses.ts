import { fold, termsOf } from '../terms.ts';

/** What comes between two clauses, from the firmest break to the weakest. */
const BREAKS = [
  /;\s|\s[-–]\s|\s?—\s?(?!\d)|,?\s(?=(?:but|while|whereas|(?:al)?though|however|except|compared|versus|rather than|instead of)\b)/,
  /,\s(?=(?:and|or|so|then)\b)/,
  /(?<!\d)\s(?=(?:and|or)\s)|\s(?=(?:and|or)\s\p{L})/u,
  /,\s(?!\d{4}\b)|:\s|\s\(|\)\s|\s(?=(?:because|since|so|if|unless|when|until|provided|as long as|which)\s)/,
];
const BREAK = new RegExp(BREAKS.map(({ source }) => `(${source})`).join('|'), 'gu');
export const AT_AND = 2;

export interface Clause {
  text: string;
  /** How weak the break before it is. The firmest is 0. */
  joint: number;
}

export function clausesOf(sentence: string): Clause[] {
  const clauses: Clause[] = [];
  let [start, joint] = [0, 0];
  for (const match of sentence.matchAll(BREAK)) {
    clauses.push({ text: sentence.slice(start, match.index), joint });
    start = match.index + match[0].length;
    joint = match.slice(1).findIndex((group) => group !== undefined);
  }
  return [...clauses, { text: sentence.slice(start), joint }];
}

/** A text without its emphasis and the addresses of its links, in lower case. */
export const wording = (text: string): string =>
  fold(text)
    .replaceAll('’', "'")
    .replace(/\b(?:ca|wo)n't\b/g, 'cannot')
    .replace(/n't\b/g, ' not')
    .replace(/\]\([^\s)]*\)|[*`[]/g, '');

/** Words that a paraphrase swaps freely, so that they tell nothing about what it speaks of. */
const PLAIN_WORDS = new Set(
  termsOf(
    `use take accept available cover include work allow apply come require support offer give make able possible
    cost pay charge price every per within unfortunately sorry currently usually simply note`,
  ),
);

export const isPlain = (term: string): boolean => PLAIN_WORDS.has(term);

/** The terms of a text that say what it is about. */
export const subjectTerms = (text: string): string[] => termsOf(wording(text)).filter((term) => !isPlain(term));

/** Coarser cuts: of a document's statement between its figures, and of a customer's message between its requests. */
export const STATEMENT_BREAK = /[,;.] | (?:and|but|or|while|whereas) /g;

export const MESSAGE_BREAK = /[,;:]\s+|\s+(?:and|so|but|because|about|regarding|-|—)\s+/i;
