import { REVERSING_PREFIX, TYPED_NEGATION } from '../../language/english/negation.ts';
import { OPPOSITES } from '../../language/english/support-words.ts';
import { isCountryOrDay, type Wording } from './wording.ts';

/* The small differences that change a question's meaning and hardly move its vector. */

export const has = ({ subject }: Wording, wanted: string): boolean => subject.some(({ meaning }) => meaning === wanted);

const namesOwnPlace = (one: Wording, other: Wording): boolean =>
  one.subject.some(({ word, meaning }) => isCountryOrDay(word) && !has(other, meaning));

/** The meanings that follow a preposition, up to the next one. */
function after({ words, subject }: Wording, prepositions: string[]): string[] {
  return subject
    .filter(({ place }) => {
      const leading = words
        .slice(Math.max(0, place - 3), place)
        .findLast((word) => /^(?:from|to|into|onto)$/.test(word));
      return prepositions.includes(leading ?? '');
    })
    .map(({ meaning }) => meaning);
}

/** Whether something is the source in one question and the destination in the other. */
function movesAgainst(one: Wording, other: Wording): boolean {
  const onlyAfter = (wording: Wording, these: string[], those: string[]): string[] =>
    after(wording, these).filter((meaning) => !after(wording, those).includes(meaning));
  const towards = ['to', 'into', 'onto'];
  // "From my old phone to my new one" names the thing at both ends.
  if (/\bfrom\b.*\bto\b.*\bones?\b/.test(one.text)) return false;
  return onlyAfter(one, ['from'], towards).some(
    (meaning) =>
      onlyAfter(other, towards, ['from']).includes(meaning) &&
      one.subject.filter((word) => word.meaning === meaning).length === 1,
  );
}

function saysOpposite(one: Wording, other: Wording): boolean {
  const onlyIn = (side: RegExp, a: Wording, b: Wording): boolean => side.test(a.text) && !side.test(b.text);
  return (
    OPPOSITES.some(([side, otherSide]) => onlyIn(side, one, other) && onlyIn(otherSide, other, one)) ||
    one.words.some(
      (word) =>
        !other.words.includes(word) &&
        REVERSING_PREFIX.test(word) &&
        other.words.includes(word.replace(REVERSING_PREFIX, '')),
    )
  );
}

export const differsInPlace = (one: Wording, other: Wording): boolean =>
  namesOwnPlace(one, other) && namesOwnPlace(other, one);

export const differsInNegation = (one: Wording, other: Wording): boolean =>
  TYPED_NEGATION.test(one.text) !== TYPED_NEGATION.test(other.text);

export const turnsRound = (one: Wording, other: Wording): boolean =>
  movesAgainst(one, other) || movesAgainst(other, one);

export const opposes = (one: Wording, other: Wording): boolean => saysOpposite(one, other) || saysOpposite(other, one);
