import { capitalisedWords, CHATTY, FILLER, GENRE } from '../../language/english/qualifiers.ts';
import { analyse, termsOf, type Word } from '../../language/index.ts';
import { blanked, type Claim, clauseOf, readStatement, type Statement } from './statements.ts';

/** A word with the terms on either side of it. */
export interface Placed extends Word {
  previous?: string;
  next?: string;
}

/** What a figure is a figure of. */
export interface Subject {
  claim: Claim;
  /** The telling words of the figure's clause, of its heading, of its title, and of all that surrounds it. */
  said: Placed[];
  heading: Placed[];
  title: Placed[];
  all: Word[];
  terms: Set<string>;
  names: Word[];
  /** The clause and all that it stands under, without figures or numbering. */
  text: string;
  /** A title that names no kind of document often names a product or a plan. */
  hasGenre: boolean;
}

const MAX_WORDS = 30;
/** A blank that yields no term. */
const GAP = '_';

function tellingWords(text: string): Placed[] {
  return analyse(text)
    .map((word, at, words) => ({ ...word, previous: words[at - 1]?.term, next: words[at + 1]?.term }))
    .filter(({ term }) => !FILLER.has(term) && !GENRE.has(term))
    .slice(0, MAX_WORDS);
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

export function subjectOf(claim: Claim): Subject {
  const { title, heading, leadIn = '' } = claim.statement;
  const clause = clauseText(claim, GAP).replace(/^\d+\. /, '');
  const unnumbered = heading.replace(/(?<=^|> )\d[\d.]*\)? /g, '');
  const undated = title.replace(/\b(?:19|20)\d\d\b/g, '');
  const opening = blanked(readStatement({ title, heading, text: leadIn }), GAP);
  const text = `${clause}. ${unnumbered}. ${undated}. ${opening}`;
  const all = analyse(`${text}. ${blanked(claim.statement, GAP)}`);
  return {
    claim,
    said: tellingWords(clause),
    heading: CHATTY.test(heading) ? [] : tellingWords(unnumbered),
    title: tellingWords(undated),
    all: all.slice(0, 2 * MAX_WORDS),
    terms: new Set(all.map(({ term }) => term)),
    names: capitalisedWords(clause),
    text,
    hasGenre: termsOf(title).some((term) => GENRE.has(term)),
  };
}
