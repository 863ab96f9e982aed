import type { Features } from '../../common/index.ts';
import type { Dictionary } from '../../language/english/dictionary.ts';
import { agree, type Figure } from '../../language/english/figures.ts';
import {
  alternativesIn,
  areSisterTitles,
  codesIn,
  partWays,
  properNames,
  regionsIn,
} from '../../language/english/qualifiers.ts';
import type { Likeness } from './likeness.ts';
import { type Claim, clauseOf, withHeading, withTitleAndHeading } from './statements.ts';
import { clauseText, subjectOf } from './subject.ts';
import { measureWords } from './words.ts';

export interface Comparers {
  likeness: Likeness;
  dictionary: Dictionary;
}

const SAME_WORDS = 0.1;
/** What two headings' cosine is taken to be when one is missing. */
const USUAL_HEADING_COSINE = 0.35;
const CALENDAR_KINDS = ['date', 'slashed', 'time', 'ordinal', 'weekday', 'weekdays'];
const MAX_DOUBLINGS = 4;

/** How many doublings lie between two figures. Those of different things are often far apart. Dates have no ratio. */
function doublings(a: Figure, b: Figure): number {
  if (CALENDAR_KINDS.includes(a.kind)) return 0.5;
  return Math.min(MAX_DOUBLINGS, Math.abs(Math.log2((a.amounts.at(-1)! + 1e-6) / (b.amounts.at(-1)! + 1e-6))));
}

/** Whether a second figure says which case this one is for, as in "under 2 kg costs $5" or "the 3-year bond". */
function hasOwnCase({ statement, figure }: Claim, other: Claim): boolean {
  const rivals = other.statement.figures;
  return statement.figures.some(
    (beside) =>
      beside !== figure &&
      !rivals.some((rival) => agree(beside, rival)) &&
      rivals.some((rival) => rival !== other.figure && rival.kind === beside.kind) &&
      (clauseOf(statement, beside)[0] === clauseOf(statement, figure)[0] || /\w-\p{L}+$/u.test(beside.written)),
  );
}

/** What tells two figures for one thing from figures for two things. It is the same whichever claim comes first. */
export async function featuresOf({ likeness, dictionary }: Comparers, a: Claim, b: Claim): Promise<Features> {
  const [first, second] = [subjectOf(a), subjectOf(b)];
  const [ours, theirs] = [await measureWords(likeness, first, second), await measureWords(likeness, second, first)];
  const words: Record<string, number> = {};
  for (const name in ours) {
    words[`${name}Least`] = Math.min(ours[name]!, theirs[name]!);
    words[`${name}Most`] = Math.max(ours[name]!, theirs[name]!);
  }
  const [own, other, x, y] = [a.statement, b.statement, a.figure, b.figure];
  const headings = own.heading && other.heading ? await likeness.of(own.heading, other.heading) : USUAL_HEADING_COSINE;
  const sameWords = words.meanGapMost! < SAME_WORDS;
  const farApart = Math.max(0, doublings(x, y) - 1);
  const alternatives = alternativesIn(second.text);
  const kindsOfName = [regionsIn, codesIn, (text: string) => properNames(dictionary, text)];
  return {
    ...words,
    sameWords,
    cosine: Math.max(
      await likeness.of(withTitleAndHeading(own), withTitleAndHeading(other)),
      // A title such as a file's name only dilutes a short statement.
      await likeness.of(withHeading(own), withHeading(other)),
    ),
    clauseCosine: await likeness.of(clauseText(a), clauseText(b)),
    // Related headings with no word in common are often two of a kind, and so are titles over the same heading.
    rivalHeadings: words.headingGapLeast! > 0 ? headings : 0,
    rivalTitles: headings * words.titlePullLeast!,
    sisterTitles: areSisterTitles(own.title, other.title),
    otherAlternative: alternativesIn(first.text).some((named, set) => partWays(named, alternatives[set]!)),
    otherName: kindsOfName.some((namesIn) => partWays(namesIn(first.text), namesIn(second.text))),
    otherCase: hasOwnCase(a, b) && hasOwnCase(b, a),
    otherBound: Boolean(x.bound && y.bound && x.bound !== y.bound),
    otherDirection: x.kind === 'period' && Boolean(x.inAdvance) !== Boolean(y.inAdvance),
    sharedFigure: own.figures.some((figure) => other.figures.some((rival) => agree(figure, rival))),
    period: x.kind === 'period',
    count: x.kind === 'number',
    apart: Math.min(1, doublings(x, y)),
    // In the same words, a figure that is far out is a slip and hardly a sign of another subject.
    farApartInSameWords: sameWords ? Math.min(1, farApart) : 0,
    farApartInOtherWords: sameWords ? 0 : farApart,
  };
}
