import { mean } from '../../common/index.ts';
import { FILLER, GENRE } from '../../language/english/qualifiers.ts';
import { termsOf, type Word } from '../../language/index.ts';
import type { Likeness } from './likeness.ts';
import { type Claim, withTitleAndHeading } from './statements.ts';
import type { Placed, Subject } from './subject.ts';

/** How much is read on either side of a figure. */
const CONTEXT_LENGTH = 200;

const highest = (values: number[]): number => Math.max(0, ...values);

const spellingsOf = (words: Word[]): string[] => words.map(({ spelling }) => spelling);

const unsharedWords = (own: Subject, other: Subject): Placed[] =>
  [...own.said, ...own.heading, ...own.title].filter(({ term }) => !other.terms.has(term));

/** How well each telling word, read in its sentence, is matched by a word of the other statement. */
async function matchesInContext(likeness: Likeness, own: Claim, other: Claim): Promise<number[]> {
  // Both are read with one figure, so that only their words differ.
  const [figure] = [own.figure.written, other.figure.written].toSorted();
  const reading = ({ statement: { heading, text }, figure: { start, end } }: Claim): string =>
    `${heading}. ${text.slice(Math.max(0, start - CONTEXT_LENGTH), start)}${figure}${text.slice(end, end + CONTEXT_LENGTH)}`;
  const words = reading(own)
    .split(/\s+/)
    .filter((word) => /\w/.test(word));
  const matches = await likeness.inContext(words, `${other.statement.title}. ${reading(other)}`);
  return matches.filter((_, at) => termsOf(words[at]!).some((term) => !FILLER.has(term) && !GENRE.has(term)));
}

/**
 * What one subject has that the other lacks. A word's gap is its distance from the nearest word of the other. Its pull
 * is how much nearer it is to its own statement than to the other: high for a qualifier, low for a change of wording.
 */
export async function measureWords(likeness: Likeness, own: Subject, other: Subject): Promise<Record<string, number>> {
  const [unshared, theirs] = [unsharedWords(own, other), unsharedWords(other, own)];
  const places = [own, other].map(({ claim }) => withTitleAndHeading(claim.statement));
  const toWords = await likeness.between(spellingsOf(unshared), spellingsOf(other.all));
  const toPlaces = await likeness.between(spellingsOf(unshared), places);
  const lookUp =
    (values: number[]) =>
    (words: Placed[]): number[] =>
      words.map(({ term }) => values[unshared.findIndex((word) => word.term === term)] ?? 0);
  const gaps = lookUp(toWords.map((cosines) => 1 - highest(cosines)));
  const pulls = lookUp(toPlaces.map(([toOwn, toOther]) => toOwn! - toOther!));
  const matches = await matchesInContext(likeness, own.claim, other.claim);
  const shared = own.all.filter(({ term }) => other.terms.has(term));
  const sharedToOwn = await likeness.between(spellingsOf(shared), places.slice(0, 1));
  const hasRival = ({ previous, next }: Placed): boolean =>
    theirs.some((word) => (next && next === word.next && !GENRE.has(next)) || (previous && previous === word.previous));
  return {
    saidGap: highest(gaps(own.said)),
    meanGap: mean(gaps(own.said)),
    headingGap: highest(gaps(own.heading)),
    productGap: own.hasGenre ? 0 : highest(gaps(own.title)),
    nameGap: highest(gaps(own.names)),
    saidPull: highest(pulls(own.said)),
    headingPull: highest(pulls(own.heading)),
    titlePull: highest(pulls(own.title)),
    pull: highest(pulls(unshared)),
    sameSlot: Number(unshared.some(hasRival)),
    worstMatch: Math.min(1, ...matches),
    meanMatch: mean(matches),
    sharedTopic: highest(sharedToOwn.flat()),
    length: Math.log(1 + own.said.length),
  };
}
