import { wording } from '../../language/english/clauses.ts';
import { NOT, OPPOSITE, RESTRICTS } from '../../language/english/negation.ts';
import { claimedValues, withScalesInDigits } from '../../language/english/values.ts';
import { baseLanguage, countriesIn, gloss, readingOf, rootsOf, valuesAcross } from '../../language/index.ts';
import type { Evidence } from './evidence.ts';
import { misplacedFigure } from './figures.ts';
import { hasNot } from './negation.ts';
import type { Statement } from './statements.ts';
import { DRAWS_ON, shareOf, supportedBy, UNRELATED, unsound, type Verdict } from './support.ts';

/*
 * Checks a sentence when it or its passage is not English. Both are read as glosses. Across languages they share only
 * values, names, countries and kindred words, so a sentence is faulted only where those tie it to one statement.
 */

interface Claim {
  text: string;
  language: string;
  roots: string[];
  values: string[];
}

/** With these, a sentence may rightly have a "not" that its source lacks, or lack one that it has. */
const HEDGE = /\b(?:if|without|unless|when|after|before|than|once|final|no longer|no more)\b/;
/** Without a marker, a figure or a country, this many roots must tie a translated sentence to a passage. */
const LEAST_SHARED_ROOTS = 2;

/** Between two things that a sentence asserts. A comma before a word or two is that of a list. */
const BREAK = /; | but |, (?=(?:[^\s,]+ ){3}(?<! (?:and|or) (?:\S+ )?)(?!and |or ))|, (?=and )| and (?=(?:\S+ )?not )/;

const countIn = (wanted: string[], found: Set<string>): number => wanted.filter((one) => found.has(one)).length;
const isHedged = (text: string): boolean =>
  [HEDGE, RESTRICTS, OPPOSITE].some((words) => wording(text).search(words) >= 0);

export function checkInOtherLanguage(
  sentence: string,
  language: string,
  marked: Evidence[],
  evidence: Evidence[],
): Verdict {
  const text = withScalesInDigits(gloss(sentence, language));
  // "Not on Sundays" follows from "Monday to Friday".
  const rulesOut = hasNot(text) || /\bonly\b/.test(text);
  const values = [...new Set(claimedValues(text))].filter((value) => !(rulesOut && value.startsWith('weekday:')));
  const claim = { text, language, values, roots: [...rootsOf(text)] };
  const missingFrom = (items: Evidence[]): string[] =>
    values.filter((value) => !items.some((item) => item.values(language).has(value)));
  const shared = (item: Evidence): number => countIn(claim.roots, item.roots());

  const closest = evidence.toSorted((a, b) => shared(b) - shared(a));
  const likeliest = closest.find((item) => missingFrom([item]).length === 0);
  // A marker is a slip only if the words, too, point to the passage that has the values.
  const isSlip =
    likeliest && missingFrom(marked).length > 0 && marked.every((item) => shared(likeliest) > shared(item));
  const cited = marked.length > 0 && !isSlip ? marked : [likeliest ?? closest[0] ?? []].flat();
  const missing = missingFrom(cited);
  if (missing.length > 0) return unsound(`not in the cited passage: ${missing.join(', ')}`);

  const loose = values.every((value) => value === 'number:1') && tooLoose(claim, cited, marked.length > 0);
  if (loose) return loose;
  // What a bare number counts is said in words that a gloss does not carry over.
  const figures = cited.flatMap((item) => item.figures()).filter(({ kind }) => kind !== 'number');
  const reason = misplacedFigure(text, figures, []) ?? reversal(claim, cited);
  if (reason) return unsound(reason);
  return supportedBy(cited, { terms: claim.roots, values }, (unit, item) => {
    const glossed = gloss(unit.text, item.language);
    return [rootsOf(glossed), valuesAcross(glossed, item.language, language)];
  });
}

/** The verdict on a sentence without figures, if too little ties it to its passage. */
function tooLoose({ text, language, roots }: Claim, cited: Evidence[], isMarked: boolean): Verdict | undefined {
  const share = shareOf(roots, (root) => cited.some((item) => item.roots().has(root)));
  if (cited.every((item) => baseLanguage(item.language) === baseLanguage(language))) {
    if (share >= (isMarked ? DRAWS_ON.marked : DRAWS_ON.unmarked)) return undefined;
    const isUnrelated = roots.length >= UNRELATED.terms && share < UNRELATED.share;
    return isUnrelated ? unsound('nothing in the cited passage speaks of this') : { verdict: 'neutral' };
  }
  if (isMarked) return undefined;
  // Where a refusal would not be recognised, "I know nothing about Norway" must not pass for an answer.
  if (!readingOf(language) && baseLanguage(language) !== 'en') return { verdict: 'neutral' };
  const countries = countriesIn(text);
  const named = new Set(cited.flatMap((item) => item.statements().flatMap(({ text }) => countriesIn(text))));
  const isTied =
    countries.length > 0
      ? countries.every((country) => named.has(country))
      : share * roots.length >= LEAST_SHARED_ROOTS && share >= DRAWS_ON.unmarked;
  return isTied ? undefined : { verdict: 'neutral' };
}

/** A "not" that was added or dropped: all the statements that fit the sentence best plainly say otherwise. */
function reversal({ text, language, roots, values }: Claim, cited: Evidence[]): string | undefined {
  const plain = text.replace(/^\W*(?:yes|no)\s?[,.!]\s*/i, '');
  const isRead = (tag: string): boolean => baseLanguage(tag) === 'en' || readingOf(tag) !== undefined;
  if (!isRead(language) || !cited.every((item) => isRead(item.language)) || isHedged(plain)) return undefined;
  const tie = (source: string): number =>
    countIn(roots, rootsOf(source)) + countIn(values, new Set(claimedValues(source)));
  const statements = cited.flatMap((item) => item.statements());
  const best = Math.max(...statements.map((statement) => tie(statement.text)));
  const closest = statements.filter((statement) => tie(statement.text) === best);
  // A cell, a heading or a list's entry may have its "not" elsewhere.
  const isWhole = closest.every(
    ({ unit, subject }) => unit.kind === 'paragraph' && !subject && !unit.text.endsWith('?'),
  );
  if (best <= 0 || !isWhole || closest.some((source) => isHedged(source.text))) return undefined;

  const denials = (source: string): number => wording(source).match(NOT)?.length ?? 0;
  // "The same goes for …" takes its "not" from the sentence before.
  const isEchoing = ({ nearby }: Statement): boolean => hasNot(nearby);
  const isReversed = hasNot(plain)
    ? denials(plain) === 1 && !BREAK.test(plain) && !closest.some((source) => hasNot(source.text) || isEchoing(source))
    : closest.every(
        (source) =>
          denials(source.text) === 1 && !source.text.split(BREAK).some((clause) => !hasNot(clause) && tie(clause) > 0),
      );
  return isReversed ? `it says the opposite of "${closest[0]!.unit.text}"` : undefined;
}
