import type { Features } from '../calibration/linear.ts';
import { mean } from '../numbers.ts';
import type { Word } from '../text/terms.ts';
import type { Figure } from './figures.ts';
import type { Likeness } from './likeness.ts';
import { FILLER, GENRE } from './qualifiers.ts';
import { type Claim, underItsHeading, withItsPlace } from './statements.ts';
import { type Subject, subjectOf } from './subject.ts';

const SAME_WORDS = 0.1;

/** How far some words are from any word of the other subject, each from 0 to 1. */
type Gaps = (words: Word[]) => number[];

async function gapsOf(likeness: Likeness, own: Subject, other: Subject): Promise<Gaps> {
  const missing = own.all.filter(({ term }) => !other.terms.has(term));
  const spellings = (words: Word[]): string[] => words.map(({ spelling }) => spelling);
  const cosines = await likeness.between(spellings(missing), spellings(other.all));
  const gaps = new Map(missing.map(({ term }, index) => [term, 1 - Math.max(0, ...cosines[index]!)]));
  return (words) => words.map(({ term }) => gaps.get(term) ?? 0);
}

const isMissing = (term: string, from: Subject): boolean =>
  !from.terms.has(term) && !FILLER.has(term) && !GENRE.has(term);

/** Whether one side narrows a word of the other with a word that the other lacks: "valet parking" against "parking". */
function narrows(own: Subject, other: Subject): boolean {
  return own.phrases.some(
    ([modifier, head]) => isMissing(modifier, other) && other.terms.has(head) && !GENRE.has(head),
  );
}

/** The words that the heading or title also has, which are surely the subject. */
function topicOf({ said, heading, title }: Subject): Word[] {
  return said.filter(({ term }) => [...heading, ...title].some((word) => word.term === term));
}

/** How far beyond double one figure is of the other. Figures for different things are often far apart. */
function distance(a: Figure, b: Figure): number {
  if (['date', 'time', 'ordinal'].includes(a.kind)) return 0;
  const doublings = Math.abs(Math.log2((a.amounts.at(-1)! + 1e-6) / (b.amounts.at(-1)! + 1e-6)));
  return Math.min(2, Math.max(0, doublings - 1));
}

/** What tells two figures for one thing from figures for two things. It is the same whichever claim comes first. */
export async function featuresOf(likeness: Likeness, a: Claim, b: Claim): Promise<Features> {
  const [first, second] = [subjectOf(a), subjectOf(b)];
  const [gapsA, gapsB] = [await gapsOf(likeness, first, second), await gapsOf(likeness, second, first)];
  const worstGaps = (part: (subject: Subject) => Word[]): number[] => [
    Math.max(0, ...gapsA(part(first))),
    Math.max(0, ...gapsB(part(second))),
  ];
  const saidGap = Math.max(mean(gapsA(first.said)), mean(gapsB(second.said)));
  const titleGap = Math.min(...worstGaps(({ title }) => title));
  const [x, y] = [a.figure, b.figure];
  return {
    cosine: Math.max(
      await likeness.of(withItsPlace(a.statement), withItsPlace(b.statement)),
      // A title such as a file's name only dilutes a short statement.
      await likeness.of(underItsHeading(a.statement), underItsHeading(b.statement)),
    ),
    saidGap,
    topicGap: Math.max(...worstGaps(topicOf)),
    headingGap: Math.min(...worstGaps(({ heading }) => heading)),
    productTitleGap: first.hasGenre || second.hasGenre ? 0 : titleGap,
    nameGap: Math.max(...worstGaps(({ names }) => names)),
    bothNarrowed: narrows(first, second) && narrows(second, first),
    otherRole: Boolean(x.per) !== Boolean(y.per) || Boolean(x.bound && y.bound && x.bound !== y.bound),
    // In the same words, a figure that is far out is a slip and not a sign of another subject.
    distance: distance(x, y) * (saidGap < SAME_WORDS ? 0.5 : 1),
  };
}
