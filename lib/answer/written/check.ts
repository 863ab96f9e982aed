import type { Passage } from '../../../db/queries/search.ts';
import { labelOf } from '../../search/search-text.ts';
import { termsOf } from '../../text/terms.ts';
import type { Cited } from '../cited-text.ts';
import { type Unit, unitsOf } from '../quote/units.ts';
import { MARKERS } from './sentence-stream.ts';
import { claimedValues, supportedValues } from './values.ts';

export interface Evidence {
  passage: Passage;
  /** What the model is shown: the passage without any sentence that gives it orders. */
  text: string;
  values: Set<string>;
  terms: Set<string>;
  units: { unit: Unit; values: Set<string>; terms: Set<string> }[];
}

export type Checked = Cited &
  ({ verdict: 'supported' | 'neutral' | 'refusal' } | { verdict: 'unsound'; reason: string });

const REFUSAL = new RegExp(
  [
    String.raw`\b(?:i|we) (?:do not|don't|didn't|did not) (?:currently )?(?:have|know|see|find)\b(?:.{0,40}\b(?:information|details?|answer|data)\b|\W*$| (?:if|whether|that|about)\b)`,
    String.raw`\bi(?: am|'m)? (?:can ?not|can't|could ?not|couldn't|unable to|not able to|was unable to) (?:find|answer|help|assist|say|tell|provide|confirm|locate|determine)\b`,
    String.raw`\bi(?: am|'m) not (?:sure|certain)\b|\b(?:i have|we have|there is|there's) no (?:\w+ )?(?:information|mention|details)\b`,
    String.raw`\b(?:passages?|context|documents?|documentation|sources?|information|knowledge base)(?: \w+){0,3} (?:do|does)(?: not|n't) (?:\w+ )?(?:say|mention|specify|contain|cover|include|provide|state|address|answer)\b`,
    String.raw`\b(?:not|isn't|aren't) (?:\w+ )?(?:mentioned|specified|stated|covered|addressed|provided|available|found|included) (?:in|by) (?:the|my|our) (?:\w+ )?(?:passages?|context|documents?|documentation|sources?|information|knowledge base)\b`,
    String.raw`\b(?:that|this) information is(?: not|n't) available\b`,
  ].join('|'),
  'i',
);

/** A sentence with at least this share of its terms in a passage draws on it. */
const DRAWS_ON = 0.4;
/** A sentence this long that shares next to nothing with the evidence came from somewhere else. */
const FOREIGN = { terms: 4, share: 0.15 };

export function toEvidence(passage: Passage): Evidence {
  const units = unitsOf(passage);
  const label = labelOf(passage);
  const text = units
    .map(({ text, span }, index) => (index === 0 ? '' : units[index - 1]!.span === span ? ' ' : '\n') + text)
    .join('');
  const indexed = (of: string) => ({ values: supportedValues(of), terms: new Set(termsOf(of)) });
  return {
    passage,
    text,
    ...indexed(`${label}\n${text}`),
    units: units
      .filter(({ kind }) => kind !== 'heading' || units.length === 1)
      .map((unit) => ({ unit, ...indexed(unit.text) })),
  };
}

/** Checks one written sentence against the evidence, and finds the passage that supports it. */
export function checkSentence(written: string, evidence: Evidence[], fallback: string): Checked {
  const text = written.replace(MARKERS, '').toWellFormed();
  const plain = text
    .replaceAll('’', "'")
    .replace(/^\s*\d{1,2}[.)]\s/, '')
    .trim();
  const inEvidence = evidence.some((item) => item.text.includes(plain));
  if (!inEvidence && (REFUSAL.test(plain) || (plain.length > 12 && fallback.includes(plain))))
    return { text, verdict: 'refusal' };

  const values = claimedValues(plain);
  const unsupported = values.filter((value) => !evidence.some((item) => item.values.has(value)));
  if (unsupported.length > 0)
    return { text, verdict: 'unsound', reason: `not in the passages: ${unsupported.join(', ')}` };

  const terms = [...new Set(termsOf(plain))];
  const shareIn = (known: Set<string>, wanted: string[]): number =>
    wanted.filter((item) => known.has(item)).length / (wanted.length || 1);
  const fit = (item: Pick<Evidence, 'values' | 'terms'>): number =>
    2 * shareIn(item.values, values) + shareIn(item.terms, terms);
  const bestUnit = (item: Evidence) => item.units.toSorted((a, b) => fit(b) - fit(a))[0]!;
  // The model's own marker only breaks ties: it is too often wrong, or names a passage that does not exist.
  const marked = new Set(
    written.match(MARKERS)?.flatMap((marker) => marker.match(/\d+/g)!.map((number) => evidence[Number(number) - 1])),
  );
  const score = (item: Evidence): number => fit(item) + fit(bestUnit(item)) / 2 + (marked.has(item) ? 0.2 : 0);
  const best = evidence.toSorted((a, b) => score(b) - score(a))[0]!;

  const isLatin = !/[^\P{L}\p{sc=Latin}]/u.test(plain);
  const overlap = shareIn(best.terms, terms);
  if (values.length === 0 && overlap < DRAWS_ON && (isLatin || !marked.has(best))) {
    const isForeign = isLatin && terms.length >= FOREIGN.terms && overlap < FOREIGN.share;
    return isForeign
      ? { text, verdict: 'unsound', reason: 'nothing in the passages speaks of this' }
      : { text, verdict: 'neutral' };
  }
  const { unit } = bestUnit(best);
  const used = [
    unit,
    ...best.units
      .filter((other) => values.some((value) => other.values.has(value) && !bestUnit(best).values.has(value)))
      .map((other) => other.unit),
  ];
  const support = {
    passage: best.passage,
    start: Math.min(...used.map(({ start }) => start)),
    end: Math.max(...used.map(({ end }) => end)),
  };
  return { text, verdict: 'supported', support };
}
