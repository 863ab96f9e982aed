import { subjectTerms, wording } from '../../language/english/clauses.ts';
import { STOP_WORDS } from '../../language/english/stop-words.ts';
import { claimedValues, NOT_A_FIGURE, supportedValues } from '../../language/english/values.ts';
import { asciiDigits, gloss, isEnglishTag, isForeign, termsOf } from '../../language/index.ts';
import type { Segment } from '../exchange/segments.ts';
import type { Unit } from '../passages/units.ts';
import type { Evidence } from './evidence.ts';
import { type Figure, misplacedFigure } from './figures.ts';
import { hasNot, reversedClause } from './negation.ts';
import { checkInOtherLanguage } from './other-languages.ts';
import { defused } from './prompt-tags.ts';
import { readRefusal } from './refusal.ts';
import { MARKERS } from './sentence-stream.ts';
import { DRAWS_ON, shareOf, supportedBy, UNRELATED, unsound, type Verdict } from './support.ts';

export { type Evidence, toEvidence } from './evidence.ts';

export interface Grounds {
  /** In the order of the numbers that the model was shown. */
  evidence: Evidence[];
  fallback: string;
  question: string;
  /** That the model writes in. English when absent. */
  language?: string;
}

export type Checked = Segment & Verdict;

/** A marker is a slip when another passage has this share of the words and, if the values do not tell, this lead. */
const SLIP = { share: 0.6, lead: 0.3 };
/** How many of the passages that are closest in wording are searched for a figure's true owner. */
const RIVALS = 5;

/** Checks one written sentence against the passages that it cites. `last` is what the sentence before it cited. */
export function checkSentence(written: string, grounds: Grounds, last?: Evidence): Checked {
  const { evidence, fallback, question, language } = grounds;
  const text = written.replace(MARKERS, '').toWellFormed();
  const plain = text.replaceAll('’', "'").replace(NOT_A_FIGURE, '').trim();
  const marked = markedIn(written, evidence);

  // Small models sometimes go on with the prompt instead of answering it.
  if (defused(text) !== text) return { text, verdict: 'unsound', reason: 'it repeats the prompt' };
  const isCopied = evidence.some((item) => item.text.includes(plain));
  if (!isCopied && plain.length > 12 && fallback.replaceAll('’', "'").includes(plain))
    return { text, verdict: 'refusal' };
  const refusal = isCopied ? undefined : readRefusal(plain, question, language);
  if (!refusal) return { text, ...checkClaim(plain, marked, grounds, last) };

  const rest = checkClaim(refusal.rest, marked, grounds, last);
  if (refusal.saysMore) return { text, verdict: 'unsound', reason: 'it declines, and says more', refuses: true };
  if (rest.verdict === 'unsound') return { text, ...rest, refuses: true };
  if (!refusal.namesGap) return { text, verdict: 'refusal' };
  return rest.verdict === 'supported' && marked.length > 0 ? { text, ...rest } : { text, verdict: 'gap' };
}

function markedIn(written: string, evidence: Evidence[]): Evidence[] {
  const ranges = [...asciiDigits((written.match(MARKERS) ?? []).join()).matchAll(/(\d+)(?:\s?-\s?(\d+))?/g)];
  return evidence.filter((_, index) =>
    ranges.some(([, from, to = from]) => Number(from) <= index + 1 && index < Number(to)),
  );
}

/** `isForeign` knows only a few languages. This is for where English must be certain. */
function isEnglish(text: string): boolean {
  const words = wording(text).match(/\p{L}{2,}/gu) ?? [];
  return !isForeign(text) && words.filter((word) => STOP_WORDS.has(word)).length >= Math.max(2, words.length / 5);
}

interface Claim {
  text: string;
  terms: string[];
  /** The terms that say what it is about, without its figures. */
  words: string[];
  values: string[];
}

function readClaim(text: string): Claim {
  // "Not on Sundays" follows from "Monday to Friday".
  const rulesOut = hasNot(text) || /\bclosed\b/i.test(text);
  const values = [...new Set(claimedValues(text))].filter((value) => !(rulesOut && value.startsWith('weekday:')));
  const words = [...new Set(subjectTerms(text))].filter((term) => !/\d/.test(term));
  return { text, values, words, terms: [...new Set(termsOf(wording(text)))] };
}

const shareIn = (items: Evidence[], terms: string[]): number =>
  shareOf(terms, (term) => items.some((item) => item.terms().has(term)));

const missingFrom = (items: Evidence[], values: string[]): string[] =>
  values.filter((value) => !items.some((item) => item.values().has(value)));

/** The marked passages, or else the one that the claim plainly comes from. `closest` is in order of shared words. */
function citedBy({ text, words, values }: Claim, marked: Evidence[], closest: Evidence[]): Evidence[] {
  const likeliest = closest.find((item) => missingFrom([item], values).length === 0);
  if (marked.length === 0) return likeliest ? [likeliest] : closest.slice(0, 1);
  if (!likeliest) return marked;
  const lacksValues = missingFrom(marked, values).length > 0;
  // In another language than the passages', the values alone must tell.
  const wordsTell =
    shareIn(closest.slice(0, 1), words) >= SLIP.share || (isEnglish(text) && !isForeign(likeliest.text));
  const share = shareIn([likeliest], words);
  const lead = share - shareIn(marked, words);
  const isSlip = wordsTell ? share >= SLIP.share && (lacksValues ? lead > 0 : lead >= SLIP.lead) : lacksValues;
  return isSlip ? [likeliest] : marked;
}

function checkClaim(text: string, marked: Evidence[], grounds: Grounds, last?: Evidence): Verdict {
  const { evidence, question, language = 'en' } = grounds;
  const sources = marked.length > 0 ? marked : evidence;
  if (!isEnglishTag(language) || (sources.length > 0 && !sources.some((item) => isEnglishTag(item.language))))
    return checkInOtherLanguage(text, language, marked, evidence);

  const claim = readClaim(text);
  const { terms, words, values } = claim;
  const closest = evidence
    .map((item) => ({ item, share: shareIn([item], terms) }))
    .toSorted((a, b) => b.share - a.share || Number(b.item === last) - Number(a.item === last))
    .map(({ item }) => item);
  const cited = citedBy(claim, marked, closest);
  const missing = missingFrom(cited, values);
  if (missing.length > 0) return unsound(`not in the cited passage: ${missing.join(', ')}`);

  const isMarked = marked.length > 0;
  const isLatin = !/[^\P{L}\p{sc=Latin}]/u.test(text);
  const isTranslated = isForeign(text)
    ? !cited.some((item) => isForeign(item.text))
    : isEnglish(text) && cited.every((item) => isForeign(item.text));
  // Words cannot be compared across languages, so there the marker and the values are all there is to go by.
  if (isTranslated) return isMarked || values.length > 0 ? supportedBy(cited, claim, readUnit) : { verdict: 'neutral' };
  if (!isLatin && isMarked && values.length === 0) return supportedBy(cited, claim, readUnit);

  if (values.length === 0 && shareIn(cited, terms) < (isMarked ? DRAWS_ON.marked : DRAWS_ON.unmarked)) {
    const asked = termsOf(question);
    const known = isEnglish(text)
      ? shareIn(cited, terms)
      : Math.max(
          shareIn(closest.slice(0, 1), terms),
          shareOf(terms, (term) => asked.includes(term)),
        );
    const isUnrelated = isLatin && terms.length >= UNRELATED.terms && known < UNRELATED.share;
    return isUnrelated ? unsound('nothing in the cited passage speaks of this') : { verdict: 'neutral' };
  }

  // Among so many passages, some passage has any common figure.
  const needed = isMarked || cited[0] === last ? UNRELATED : { terms: 1, share: DRAWS_ON.unmarked };
  if (values.length > 0 && isEnglish(text) && words.length >= needed.terms && shareIn(cited, words) < needed.share)
    return unsound(`${values.join(', ')} is given for something else`);

  const reason = isForeign(text) ? undefined : contradiction(text, cited, closest.slice(0, RIVALS));
  return reason ? unsound(reason) : supportedBy(cited, claim, readUnit);
}

function contradiction(text: string, cited: Evidence[], close: Evidence[]): string | undefined {
  const figures = (items: Evidence[]): Figure[] => items.flatMap((item) => item.figures());
  const said = cited.flatMap((item) => item.said());
  return misplacedFigure(text, figures(cited), figures(close)) ?? reversedClause(text, said);
}

const readUnit = ({ text }: Unit, { language }: Evidence): [Set<string>, Set<string>] => [
  new Set(termsOf(text)),
  supportedValues(gloss(text, language)),
];
