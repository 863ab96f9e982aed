import { type Features, sigmoid, weigh, type Weights } from '../../common/index.ts';
import { agree, areComparable, type Figure } from '../../language/english/figures.ts';
import { featuresOf, type Comparers } from './features.ts';
import fitted from './fitted.weights.json' with { type: 'json' };
import type { Claim, Statement } from './statements.ts';
import { areRowsOfOtherThings, clauseText } from './subject.ts';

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

/** The differing figures, each with the one whose clause is most like its own. */
export async function pairFigures({ likeness }: Comparers, a: Statement, b: Statement): Promise<Difference[]> {
  if (areRowsOfOtherThings(a, b)) return [];
  const scored: { difference: Difference; cosine: number }[] = [];
  for (const [own, other] of differingFigures(a, b)) {
    scored.push({ difference: [own, other], cosine: await likeness.of(clauseText(own), clauseText(other)) });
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

/** A conflict must stand out both from statements on other subjects and from near neighbours on its own. */
export interface ConflictModel {
  sameSubject: Weights;
  sameCase: Weights;
}

export const probabilityOf = ({ sameSubject, sameCase }: ConflictModel, features: Features): number =>
  sigmoid(Math.min(weigh(sameSubject, features), weigh(sameCase, features)));

export interface Contradiction {
  figure: Figure;
  otherFigure: Figure;
  probability: number;
}

/** The figures on which two statements contradict each other. None when they agree or speak of different things. */
export async function contradictions(
  comparers: Comparers,
  a: Statement,
  b: Statement,
  from = CONFLICT_FROM,
): Promise<Contradiction[]> {
  const found: Contradiction[] = [];
  for (const [own, other] of await pairFigures(comparers, a, b)) {
    const probability = probabilityOf(fitted, await featuresOf(comparers, own, other));
    if (probability >= from) found.push({ figure: own.figure, otherFigure: other.figure, probability });
  }
  return found;
}
