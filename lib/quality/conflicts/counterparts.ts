import type { Passage } from '../../../db/queries/search.ts';
import { agree, type Figure } from '../../language/english/figures.ts';
import { termsOf } from '../../language/index.ts';
import { differingFigures } from './compare.ts';
import type { Likeness } from './likeness.ts';
import { type Claim, type Statement, statementsOf, withTitleAndHeading } from './statements.ts';
import { clauseText } from './subject.ts';

/** A statement of a stored document. */
export interface Located extends Statement {
  passage: Passage;
  terms: Set<string>;
}

type LocatedClaim = Claim & { statement: Located };

/** Shared words choose what is embedded, and the cosine chooses what is judged. */
const EMBEDDED = 8;
const JUDGED = 4;
const MIN_COSINE = 0.35;

export function locateStatements(passage: Passage): Located[] {
  return statementsOf(passage).map((statement) => ({
    ...statement,
    passage,
    terms: new Set(termsOf(withTitleAndHeading(statement))),
  }));
}

function mostAlikeInWords(own: Located, others: Located[]): Located[] {
  return others
    .map((other) => ({ other, overlap: own.terms.intersection(other.terms).size / Math.sqrt(other.terms.size + 1) }))
    .toSorted((a, b) => b.overlap - a.overlap)
    .slice(0, EMBEDDED)
    .map(({ other }) => other);
}

/** The figures that a changed statement has lost, taking the dropped statement most like it as its earlier form. */
export function replacedFigures(own: Located, dropped: Located[]): Figure[] {
  const [earlier] = mostAlikeInWords(own, dropped);
  const isEarlierForm = earlier && own.terms.intersection(earlier.terms).size >= own.terms.size / 2;
  return isEarlierForm ? differingFigures(own, earlier).map(([, { figure }]) => figure) : [];
}

/** The few statements that give another figure and are most likely to give it for the same thing. */
export async function counterpartsOf(likeness: Likeness, own: Located, others: Located[]): Promise<Located[]> {
  const differing = others.filter((other) => differingFigures(own, other).length > 0);
  const shortlist = mostAlikeInWords(own, differing);
  if (shortlist.length === 0) return [];
  const [cosines] = await likeness.between([withTitleAndHeading(own)], shortlist.map(withTitleAndHeading));
  return cosines!
    .map((cosine, index) => ({ cosine, other: shortlist[index]! }))
    .filter(({ cosine }) => cosine >= MIN_COSINE)
    .toSorted((a, b) => b.cosine - a.cosine)
    .slice(0, JUDGED)
    .map(({ other }) => other);
}

/**
 * Whether the rival's own document gives the claim's figure in a statement that is more like the claim. Then that
 * statement is its counterpart, and the rival is about something else.
 */
export async function isAccountedFor(
  likeness: Likeness,
  claim: LocatedClaim,
  rival: LocatedClaim,
  besideRival: Located[],
): Promise<boolean> {
  const agreeingIn = ({ figures }: Located): Figure | undefined => figures.find((other) => agree(claim.figure, other));
  const agreeing = mostAlikeInWords(claim.statement, besideRival.filter(agreeingIn));
  if (agreeing.length === 0) return false;
  const candidates = [rival, ...agreeing.map((statement) => ({ statement, figure: agreeingIn(statement)! }))];
  // Both ways, since a shared heading can draw the wrong statement closer, and so can a bare clause.
  for (const wordingOf of [
    ({ statement }: Claim) => withTitleAndHeading(statement),
    (other: Claim) => clauseText(other),
  ]) {
    const [toRival, ...toAgreeing] = (await likeness.between([wordingOf(claim)], candidates.map(wordingOf)))[0]!;
    if (toAgreeing.some((cosine) => cosine > toRival!)) return true;
  }
  return false;
}
