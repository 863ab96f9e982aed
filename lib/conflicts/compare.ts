import { sigmoid, weigh } from '../calibration/linear.ts';
import type { Dictionary } from '../search/spelling.ts';
import { featuresOf } from './features.ts';
import { agree, areComparable, type Figure } from './figures.ts';
import fitted from './fitted.weights.json' with { type: 'json' };
import type { Likeness } from './likeness.ts';
import { areSisterTitles, excludeEachOther } from './qualifiers.ts';
import { type Claim, clauseOf, type Statement } from './statements.ts';
import { areRowsOfOtherThings, clauseText, qualifiersOfClaim } from './subject.ts';

export interface Judges {
  likeness: Likeness;
  dictionary: Dictionary;
}

type Difference = [own: Claim, other: Claim];

/** From this probability on, two claims are taken to be about one thing. */
export const CONFLICT_FROM = 0.5;
const MAX_DIFFERENCES = 3;

/** The pairs of comparable figures of which neither is found in the other statement. Needs no model. */
export function differingFigures(a: Statement, b: Statement): Difference[] {
  const unmatched = (own: Statement, other: Statement): Claim[] =>
    own.figures
      .filter((figure) => !other.figures.some((theirs) => agree(figure, theirs)))
      .map((figure) => ({ statement: own, figure }));
  const theirs = unmatched(b, a);
  return unmatched(a, b).flatMap((own) =>
    theirs.filter(({ figure }) => areComparable(own.figure, figure)).map((other): Difference => [own, other]),
  );
}

const shareClause = (a: Claim, b: Claim): boolean =>
  clauseOf(a.statement, a.figure)[0] === clauseOf(b.statement, b.figure)[0];

/** As in "the 3-year bond". */
const namesItsSubject = ({ figure }: Claim): boolean => /\w-\p{L}+$/u.test(figure.written);

/** "Under 2 kg costs $5" and "over 10 kg costs $19" also differ in their conditions: each states its own case. */
function areSeparateCases([own, other]: Difference, differences: Difference[]): boolean {
  return differences.some(
    ([ownToo, otherToo]) =>
      ownToo.figure.kind !== own.figure.kind &&
      ((shareClause(own, ownToo) && shareClause(other, otherToo)) ||
        [own, other].every(namesItsSubject) ||
        [ownToo, otherToo].every(namesItsSubject)),
  );
}

/** The differences that no qualifier explains, each figure with the one whose clause is most like its own. */
export async function pairFigures({ likeness, dictionary }: Judges, a: Statement, b: Statement): Promise<Difference[]> {
  if (areRowsOfOtherThings(a, b) || areSisterTitles(a.title, b.title)) return [];
  const scored: { difference: Difference; cosine: number }[] = [];
  const differences = differingFigures(a, b);
  for (const difference of differences) {
    const [own, other] = difference;
    if (excludeEachOther(qualifiersOfClaim(dictionary, own), qualifiersOfClaim(dictionary, other))) continue;
    if (areSeparateCases(difference, differences)) continue;
    scored.push({ difference, cosine: await likeness.of(clauseText(own), clauseText(other)) });
  }
  const taken = new Set<Figure>();
  const paired: Difference[] = [];
  for (const { difference } of scored.toSorted((x, y) => y.cosine - x.cosine)) {
    if (difference.some(({ figure }) => taken.has(figure))) continue;
    for (const { figure } of difference) taken.add(figure);
    paired.push(difference);
  }
  return paired.slice(0, MAX_DIFFERENCES);
}

export interface Contradiction {
  figure: Figure;
  otherFigure: Figure;
  probability: number;
}

/** The figures on which two statements contradict each other. None when they agree or speak of different things. */
export async function contradictions(
  judges: Judges,
  a: Statement,
  b: Statement,
  from = CONFLICT_FROM,
): Promise<Contradiction[]> {
  const found: Contradiction[] = [];
  for (const [own, other] of await pairFigures(judges, a, b)) {
    const probability = sigmoid(weigh(fitted, await featuresOf(judges.likeness, own, other)));
    if (probability >= from) found.push({ figure: own.figure, otherFigure: other.figure, probability });
  }
  return found;
}
