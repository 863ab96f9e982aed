import { ASKS_VALUE } from '../../language/english/support-words.ts';
import { differsInNegation, has, opposes, turnsRound } from '../questions/differences.ts';
import { isHardToJudge } from '../questions/same-question.ts';
import { type Wording, wordingsOf } from '../questions/wording.ts';

/** A word in this share of an answer's wordings is what the answer is about, as "student" is for a student discount. */
const DEFINING_SHARE = 0.75;
/** A complaint is put both with and without a "not", so one among this many nearest wordings may agree. */
const NEAREST_FOR_NEGATION = 5;

type Pair = [asked: Wording, wording: Wording];

/** Whether the question has a number or name that no wording has, in the place of one that `against` has. */
function substitutes(pairs: Pair[], against: Pair[], kind: 'numbers' | 'names'): boolean {
  return against.some(
    ([asked, wording]) =>
      wording[kind].some((meaning) => !has(asked, meaning)) &&
      asked[kind].some((meaning) => !pairs.some(([, other]) => has(other, meaning))),
  );
}

function dropsDefiningWord(pairs: Pair[]): boolean {
  const dropped = pairs.flatMap(([asked, { subject }]) =>
    [...new Set(subject.map(({ meaning }) => meaning))].filter((meaning) => !has(asked, meaning)),
  );
  return [...Map.groupBy(dropped, String).values()].some(({ length }) => length >= DEFINING_SHARE * pairs.length);
}

function asksForOtherValue(pairs: Pair[]): boolean {
  return pairs.every(([{ asks = '' }, wording]) => ASKS_VALUE.includes(asks) && asks !== wording.asks);
}

/**
 * How a question departs from an answer's wordings, in the ways that vectors hardly show. `wordings` are nearest
 * first, and include the answer's own question, `title`.
 */
export function departureFrom(question: string, title: string, wordings: string[]): 'plain' | 'possible' | undefined {
  const pairs = wordings.map((wording) => wordingsOf(question, wording));
  const nearest = pairs[0]!;
  const telling = [nearest, pairs[wordings.indexOf(title)]!];
  const isPlain =
    substitutes(pairs, telling, 'numbers') ||
    substitutes(pairs, telling, 'names') ||
    opposes(...nearest) ||
    turnsRound(...nearest) ||
    pairs.slice(0, NEAREST_FOR_NEGATION).every((pair) => differsInNegation(...pair));
  if (isPlain) return 'plain';
  const isPossible =
    dropsDefiningWord(pairs) || asksForOtherValue(pairs) || [question, wordings[0]!].some(isHardToJudge);
  return isPossible ? 'possible' : undefined;
}
