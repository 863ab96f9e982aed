import type { Dictionary } from '../search/spelling.ts';
import { analyse, termsOf, type Word } from '../text/terms.ts';
import { capitalisedWords, FILLER, GENRE, properNames, type Qualifiers, qualifiersOf } from './qualifiers.ts';
import { blanked, type Claim, clauseOf, readStatement, type Statement } from './statements.ts';

/** Two neighbouring terms. */
type Phrase = [modifier: string, head: string];

/** What a figure is a figure of. */
export interface Subject {
  /** The telling words of the figure's clause, of its heading, of its title, and of all that surrounds it. */
  said: Word[];
  heading: Word[];
  title: Word[];
  all: Word[];
  terms: Set<string>;
  names: Word[];
  phrases: Phrase[];
  /** A title that names no kind of document often names a product or a plan. */
  hasGenre: boolean;
}

const MAX_WORDS = 30;
/** A blank that yields no term. */
const GAP = '_';

function tellingWords(text: string, ignored?: ReadonlySet<string>): Word[] {
  const words = analyse(text).filter(({ term }) => !FILLER.has(term) && !ignored?.has(term));
  return [...new Map(words.map((word) => [word.term, word])).values()].slice(0, MAX_WORDS);
}

function phrasesOf(text: string): Phrase[] {
  return [...text.matchAll(/(?<![\w-])([\w-]+) (?=([\w-]+))/g)].flatMap(([, first, second]): Phrase[] => {
    const [modifier, head] = [termsOf(first!).at(-1), termsOf(second!).at(-1)];
    return modifier && head ? [[modifier, head]] : [];
  });
}

/** A table row's first cell, which names what all of its figures are of. */
const ROW_NAME = /^[^;:]+: ([^;]+)(?=; [^;:]+: )/;

/** Whether both are table rows, and each is named by a word that the other does not have. */
export function areRowsOfOtherThings(a: Statement, b: Statement): boolean {
  const isNamedApart = (own: Statement, other: Statement): boolean => {
    const known = new Set(termsOf(`${other.title} ${other.heading} ${other.text}`));
    return termsOf(ROW_NAME.exec(blanked(own, GAP))?.[1] ?? '').some((term) => !known.has(term));
  };
  return isNamedApart(a, b) && isNamedApart(b, a);
}

/** The figure's clause, after the name of its row. */
export function clauseText({ statement, figure }: Claim, blank?: string): string {
  const [from, to] = clauseOf(statement, figure);
  const rowName = from > 0 ? ROW_NAME.exec(blanked(statement, blank))?.[0] : undefined;
  return (rowName ?? '') + blanked(statement, blank, from, to);
}

export function qualifiersOfClaim(dictionary: Dictionary, claim: Claim): Qualifiers {
  const { title, heading, leadIn = '' } = claim.statement;
  const unnumbered = heading.replace(/(?<=^|> )\d[\d.]*\)? /g, '');
  const opening = blanked(claim.statement, GAP, 0, claim.figure.start).replace(/^\d+\. /, '');
  const clause = clauseText(claim, GAP).replace(/^\d+\. /, '');
  const leadInWords = blanked(readStatement({ title, heading, text: leadIn }), GAP);
  const undated = title.replace(/\b(?:19|20)\d\d\b/g, '');
  return [
    ...qualifiersOf([clause, opening, leadInWords, unnumbered, undated]),
    properNames(dictionary, `${heading} ${clause}`),
  ];
}

export function subjectOf(claim: Claim): Subject {
  const { title, heading, leadIn = '' } = claim.statement;
  const [clause, whole] = [clauseText(claim, GAP), blanked(claim.statement, GAP)];
  const place = `${title}. ${heading}`;
  return {
    said: tellingWords(clause),
    heading: tellingWords(heading, GENRE),
    title: tellingWords(title, GENRE),
    all: tellingWords(`${clause}. ${place}. ${whole} ${leadIn}`),
    terms: new Set(termsOf(`${place}. ${leadIn} ${whole}`)),
    names: capitalisedWords(clause),
    phrases: phrasesOf(`${place}. ${clause}`),
    hasGenre: termsOf(title).some((term) => GENRE.has(term)),
  };
}
