import { sum } from '../../common/index.ts';
import { type Clause, clausesOf, subjectTerms, wording } from '../../language/english/clauses.ts';
import { NOT_DONE } from '../../language/english/negation.ts';
import { claimedValues, PERIODIC, SPELLED_NUMBER, supportedValues, UNIT } from '../../language/english/values.ts';
import type { Statement } from './statements.ts';

/*
 * Tells whether a figure is on the right thing. Each figure, in the sentence and in the passages, is
 * described by the words around it. One is misplaced when the sentence's words fit the description
 * of another figure of its kind clearly better than they fit its own.
 */

/** Terms, each with how closely it is tied to a figure. */
type Description = Map<string, number>;

export interface Figure {
  kind: string;
  /** Every form in which its phrase vouches for a value. */
  values: Set<string>;
  description: Description;
  /** The terms of its title, headings, row and column. */
  labels: Description;
  statement: Statement;
}

const TIES = { own: 1, place: 0.8, nearby: 0.4, sentence: 0.25 };
/** By how many words another figure must fit better. One word of a heading is enough. */
const MARGIN = 0.7;
/** The name of a product, plan or region says more than another word. */
const NAME_WEIGHT = 2;

const DURATIONS = /^(?:second|day|workday|month)$/;
const kindOf = (value: string): string => value.slice(0, value.indexOf(':')).replace(DURATIONS, 'duration');
/** Days of the week come in ranges, and a link is worded freely, so neither is tied to its neighbours. */
const figuresIn = (text: string): string[] => claimedValues(text).filter((value) => !/^(?:weekday|link):/.test(value));

const NAME = /(?<=[\p{L}\d,] )\p{Lu}\p{L}*/gu;
const QUANTITY_WORD = new RegExp(String.raw`(?<=\d[ -]?)(?:${UNIT})\b`, 'g');

/** Other figures describe a figure too, as "7-day" does the price of a pass, in whatever spelling. */
function describe(...texts: [text: string, tie: number][]): Description {
  const description: Description = new Map();
  for (const [text, tie] of texts) {
    const plain = wording(text).replace(SPELLED_NUMBER, '0').replace(QUANTITY_WORD, '').replace(NOT_DONE, 'un');
    const words = subjectTerms(plain.replace(PERIODIC, '$1'));
    for (const term of [...words.filter((word) => !/\d/.test(word)), ...claimedValues(text)])
      description.set(term, Math.max(tie, description.get(term) ?? 0));
  }
  return description;
}

const tieTo = ({ description }: Figure, term: string): number => description.get(term) ?? 0;

const textOf = (clauses: Clause[]): string => clauses.map(({ text }) => text).join('\n');

/** Cuts a sentence, at the firmest breaks, into one phrase for each figure of a kind. */
function phrasesOf(sentence: string): { kind: string; text: string; before: string; values: string[] }[] {
  const clauses = clausesOf(sentence).map((clause) => ({ ...clause, values: figuresIn(clause.text) }));
  return [...new Set(clauses.flatMap(({ values }) => values.map(kindOf)))].flatMap((kind) => {
    const holders = [...clauses.keys()].filter((index) =>
      clauses[index]!.values.some((value) => kindOf(value) === kind),
    );
    const cuts = holders.map((holder, nth) => {
      if (nth === 0) return holder;
      const joints = clauses.slice(holders[nth - 1]! + 1, holder + 1).map(({ joint }) => joint);
      return holders[nth - 1]! + 1 + joints.indexOf(Math.min(...joints));
    });
    return holders.map((holder, nth) => {
      const contrast = clauses.findIndex(({ joint }, index) => index > holder && joint === 0);
      const end = cuts[nth + 1] ?? (contrast < 0 ? undefined : contrast);
      // What comes before the first figure, such as "Every April,", holds up to the first contrast.
      const isPastContrast = clauses.slice(holders[0]! + 1, holder + 1).some(({ joint }) => joint === 0);
      const own = [...(isPastContrast ? [] : clauses.slice(0, holders[0])), ...clauses.slice(cuts[nth], end)];
      const values = clauses[holder]!.values.filter((value) => kindOf(value) === kind);
      return { kind, text: textOf(own), before: textOf(clauses.slice(0, holder)), values };
    });
  });
}

export function figuresOf(statement: Statement): Figure[] {
  const { text, subject, nearby, place, column } = statement;
  const phrases = phrasesOf(text);
  // "Free" in a column of prices is a price.
  if (column && phrases.length === 0)
    for (const kind of new Set(column.flatMap(figuresIn).map(kindOf)))
      phrases.push({ kind, text, before: '', values: [] });
  return phrases.map((phrase) => ({
    kind: phrase.kind,
    values: supportedValues(phrase.text),
    description: describe(
      [phrase.text, TIES.own],
      [subject, TIES.own],
      [place, TIES.place],
      [text, TIES.sentence],
      [nearby, TIES.nearby],
    ),
    labels: describe([place, TIES.place], [subject, TIES.own]),
    statement,
  }));
}

/** A figure of the sentence that the passages give for something else, if there is one. */
export function misplacedFigure(sentence: string, cited: Figure[], elsewhere: Figure[]): string | undefined {
  const names = new Set(subjectTerms(sentence.match(NAME)?.join(' ') ?? ''));
  const claims = phrasesOf(sentence).flatMap(({ kind, text, before, values }) =>
    values.map((value) => {
      // The figure itself would always favour the place that it was taken from. A bare number may be part of a name.
      const words = [...describe([text, TIES.own], [before, TIES.sentence])].filter(
        ([term]) => term !== value && (kind === 'number' || !term.includes(':') || kindOf(term) !== kind),
      );
      const fit = (figure: Figure): number =>
        sum(words.map(([term, tie]) => tie * (names.has(term) ? NAME_WEIGHT : 1) * tieTo(figure, term)));
      return { kind, text, value, values, words, fit };
    }),
  );

  const figures = [...cited, ...elsewhere];
  for (const [index, { kind, text, value, values, words, fit }] of claims.entries()) {
    const [own] = cited.filter(({ values }) => values.has(value)).toSorted((a, b) => fit(b) - fit(a));
    // A value in a title or heading holds for all that is under it.
    if (!own || supportedValues(own.statement.place).has(value)) continue;
    const outdoes = (rival: Figure): boolean => {
      const stated = kind === 'number' ? [value] : values;
      if (rival.kind !== kind || stated.some((other) => rival.values.has(other))) return false;
      // Withholding a true sentence is costly, so the words that only its own place has count twice.
      const ownOnly = sum(words.map(([term, tie]) => (tieTo(rival, term) === 0 ? tie * tieTo(own, term) : 0)));
      if (fit(rival) < fit(own) + ownOnly + MARGIN) return false;
      // Some figure in another passage always shares a few words. It takes a name or a heading to claim the sentence.
      const isNamed = ([term]: [string, number]): boolean =>
        tieTo(rival, term) > tieTo(own, term) && (names.has(term) || rival.labels.has(term));
      if (!cited.includes(rival) && !words.some(isNamed)) return false;
      const comesLater = figures.indexOf(own) > figures.indexOf(rival);
      // When the sentence gives the rival's figure too, the two must look swapped, by their words or their order.
      const partner = claims.findIndex(
        (other) => other.kind === kind && other.text !== text && rival.values.has(other.value),
      );
      if (partner >= 0) {
        const gain = claims[partner]!.fit(own) - claims[partner]!.fit(rival);
        return gain > 0 || (comesLater === index < partner && fit(rival) + gain >= fit(own) + MARGIN);
      }
      // In "A has 5 seats, and B has 9" the later figure borrows words, so one word of its own settles it.
      const hasOwnWord = words.some(([term, tie]) => tie === TIES.own && tieTo(own, term) > tieTo(rival, term));
      return !(rival.statement === own.statement && comesLater && hasOwnWord);
    };
    const rival = figures.find(outdoes);
    if (rival) return `${value} is given for something else; see "${rival.statement.unit.text}"`;
  }
  return undefined;
}
